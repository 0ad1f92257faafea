import { expect } from "chai";
import fc from "fast-check";
import { createHandler } from "tuplewire/fetch";
import { createParts } from "./support/contract-subject.js";
import { loadFixture } from "./support/fixture.js";

const numRuns = Number(process.env.RANDOM_CHUNKS ?? 100);
const cuts = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });

/** The bytes in chunks of these sizes, over and over. */
function chunked(bytes: Uint8Array, sizes: number[]) {
  let [start, turn] = [0, 0];
  return new ReadableStream({
    pull(controller) {
      if (start >= bytes.length) controller.close();
      else controller.enqueue(bytes.slice(start, (start += sizes[turn++ % sizes.length])));
    },
  });
}

describe("a body, wherever its chunks end", () => {
  let post: (path: string, type: string, body: ReadableStream) => Promise<unknown>;
  before(async () => {
    const { controllers, options } = createParts();
    const handler = createHandler<any>((await loadFixture("contract")).api, controllers, options);
    post = async (path, type, body) => {
      const init = { method: "POST", headers: { "content-type": type }, body, duplex: "half" } as const;
      return (await handler(new Request(`http://localhost${path}`, init))).json();
    };
  });

  it("gives the same lines", async () => {
    const lines = fc.array(fc.tuple(fc.nat(), fc.constantFrom("\n", "\r\n", " \n\n\t", "\n \r\n")), { maxLength: 6 });
    const property = fc.asyncProperty(lines, fc.boolean(), cuts, async (items, isTrimmed, sizes) => {
      const text = items.map(([id, end]) => `{"id":${id}, "celsius":1}${end}`).join("");
      const body = chunked(Buffer.from(isTrimmed ? text.trim() : text), sizes);
      expect(await post("/raw/echo", "application/jsonl", body)).to.deep.equal(items.map(([id]) => ({ id })));
    });
    await fc.assert(property, { numRuns, seed: 1 });
  });

  it("gives the same parts, even those that look like a boundary", async () => {
    const content = fc.array(fc.constantFrom("\r", "\n", "\r\n", "-", "\r\n--", "\r\n--a", "\r\n--a-", "é", "x"));
    const property = fc.asyncProperty(content, cuts, async (pieces, sizes) => {
      const bytes = Buffer.from(pieces.join(""));
      const head = (name: string) =>
        `\r\n--a-b\r\nContent-Disposition: form-data; name="${name}"; filename="é"\r\n\r\n`;
      const body = Buffer.from(`preamble${head("seal")}${bytes}${head("scan")}${bytes}\r\n--a-b--\r\nepilogue`);
      expect(await post("/inputs/scan", "multipart/form-data; boundary=a-b", chunked(body, sizes))).to.deep.equal({
        seal: [...bytes],
        name: "é",
      });
    });
    await fc.assert(property, { numRuns, seed: 1 });
  });
});
