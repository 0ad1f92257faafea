import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import ts from "typescript";
import { loadFixture, root } from "./support/fixture.js";

const usage = `
import express from "express";
import fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import { reply, type Reply } from "tuplewire";
import { conform, createRouter, swaggerUi } from "tuplewire/express";
import { createPlugin, swaggerUi as fastifyDocs } from "tuplewire/fastify";
import { createHandler } from "tuplewire/fetch";
import { Inputs, shout } from "../../test/http/fixtures/contract/inputs.js";
import { NodeResults } from "../../test/http/fixtures/contract/node-results.js";
import { Raw } from "../../test/http/fixtures/contract/raw.js";
import { Results } from "../../test/http/fixtures/contract/results.js";
import { PerRequest, Secured } from "../../test/http/fixtures/contract/secured.js";
import { Streams } from "../../test/http/fixtures/contract/streams.js";
import "../../test/fixtures/format-1/api.js";
import { api, type Controllers } from "./api.js";

const most = { Inputs: new Inputs(), Results: new Results(), Streams: new Streams(), Secured: new Secured(), shout,
  NodeResults: new NodeResults(), Raw: new Raw() };
const all: Controllers = { ...most, PerRequest: (request: express.Request) => new PerRequest(request.ips.length) };

express().use(createRouter(api, all), conform(api)).use("/docs", swaggerUi(api));
createRouter(api, { ...most, PerRequest: (request) => new PerRequest(request.ips.length) }, {
  authenticate: { bearer: (token, { request, scopes }) => token === request.ip && scopes.includes("a") },
});
createHandler(api, { ...most, PerRequest: async (request) => new PerRequest((await request.text()).length) });

const plugin = createPlugin(api, { ...most, PerRequest: (request) => new PerRequest(request.id.length) }, {
  middleware: {
    Raw: async (request, answer) => void answer.header("X-Id", request.id),
    Raw_csv: [(_request, _answer, done) => done(), async (_request: FastifyRequest, answer: FastifyReply) => answer.send()],
  },
});
fastify().register(plugin, { prefix: "/v1" }).register(fastifyDocs(api), { prefix: "/docs" });
fastify({ http2: true }).register(plugin).register(fastifyDocs(api));
createRouter(api, all, { middleware: { Raw: [express.raw(), (request, _response, next) => next(request.ip)], shout: [] } });
createHandler(api, all, { middleware: { Raw_csv: (request, next) => (request.body ? next() : new Response()) } });

// @ts-expect-error no controller or operation has that name
createRouter(api, all, { middleware: { Raw_tsv: [] } });
// @ts-expect-error a controller is missing
createRouter(api, most);
// @ts-expect-error a result has changed
createRouter(api, { ...most, PerRequest: { read: () => "text" } });
// @ts-expect-error a parameter has changed
createRouter(api, { ...all, shout: (word: number): [word: string] => [String(word)] });

type Outcome = Reply<200, { kind: "a" }> | Reply<201, [id: number]> | Reply<404, [message: string, code: 1]> | Reply<204>;
export const outcomes: Outcome[] = [reply(200, { kind: "a" }), reply(201, [1]), reply(404, ["no", 1]), reply(204)];
export const generic = async <T>(value?: T): Promise<Reply<200, T> | Reply<404, { at: [row: number, col: number] }>> =>
  value ? reply(200, value) : reply(404, { at: [1, 2] });
const inferred = reply(200, [1, 2]);
inferred.body.push(3);
// @ts-expect-error the body belongs to another status
export const mixed: Outcome = reply(404, [1]);
// @ts-expect-error the body is missing
export const bare: Outcome = reply(201);
// @ts-expect-error only reply() makes one
export const forged: Outcome = { status: 204, body: undefined, headers: undefined };
`;

describe("the public types", () => {
  let previous: ts.Program | undefined;
  const files = new Map<string, ts.SourceFile | undefined>();

  for (const experimentalDecorators of [false, true]) {
    it(`accept right use and refuse wrong use, with experimentalDecorators ${experimentalDecorators}`, async () => {
      const file = join(dirname((await loadFixture("contract")).module), "usage.ts");
      writeFileSync(file, usage);
      const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
      const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, root).options, experimentalDecorators };
      const host = ts.createCompilerHost(options);
      const read = host.getSourceFile;
      host.getSourceFile = (name, ...rest) => files.get(name) ?? files.set(name, read(name, ...rest)).get(name);
      const program = (previous = ts.createProgram([file], options, host, previous));
      const own = program
        .getSourceFiles()
        .filter(({ fileName }) => /\/(?:usage\.ts|format-1\/api\.ts|fixtures\/contract\/[\w-]+\.ts)$/.test(fileName));
      expect(own).to.have.length(8);
      expect(
        ts.formatDiagnostics(
          own.flatMap((source) => program.getSemanticDiagnostics(source)),
          host,
        ),
      ).to.equal("");
    });
  }
});
