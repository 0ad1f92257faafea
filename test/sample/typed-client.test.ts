import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import openapiTypescript, { astToString } from "openapi-typescript";
import ts from "typescript";
import { scratchFolder } from "../http/support/fixture.js";
import { authorized, document, startSample } from "./running-sample.js";

const source = `
import createClient from "openapi-fetch";
import type { paths } from "./paths.js";

export async function run(baseUrl: string, headers: Record<string, string>): Promise<(number | string | undefined)[]> {
  const client = createClient<paths>({ baseUrl, headers });
  const created = await client.POST("/trips", { body: { name: "Loop", day: "2025-07-01", distance: 10, minutes: 30 } });
  const pace = await client.GET("/trips/{id}/pace", { params: { path: { id: created.data!.id } } });
  const page = await client.GET("/trips", { params: { query: { limit: 1, offset: 1 } } });
  const records = await client.GET("/statistics/records");
  // @ts-expect-error a label is missing
  const refused = await client.POST("/trips", { body: { name: "Loop", day: "2025-07-01", distance: 10 } });
  // @ts-expect-error this tuple has other labels
  void records.data?.longest?.speed;
  return [pace.data?.speed, page.data?.items[0]?.name, records.data?.fastest?.speed, refused.error?.errors?.[0]?.pointer];
}
`;

describe("a client from openapi-typescript and openapi-fetch", () => {
  it("compiles against the sample's document and calls the sample", async () => {
    const folder = scratchFolder();
    const file = join(folder, "client.ts");
    writeFileSync(join(folder, "paths.ts"), astToString(await openapiTypescript(structuredClone(document))));
    writeFileSync(file, source);
    const options = { strict: true, skipLibCheck: true, types: [], module: ts.ModuleKind.NodeNext, noEmit: true };
    const host = ts.createCompilerHost(options);
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([file], options, host)), host)).to.equal("");

    const server = await startSample();
    const { run } = await import(pathToFileURL(file).href);
    expect(await run(server.url, authorized).finally(server.close)).to.deep.equal([20, "River path", 24, "/minutes"]);
  });
});
