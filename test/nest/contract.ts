import { expect } from "chai";
import { createJudge } from "../http/support/checked-client.js";

export type Platform = "express" | "fastify";
type Way = "plain" | "enforced" | "observed";

/** The app of fixtures/nest-app, served in each way, and its document. */
export interface Subject {
  readonly origins: Record<Way, string>;
  readonly document: any;
}

type Init = Omit<RequestInit, "headers"> & { json?: unknown; headers?: Record<string, string> };

const signedIn = { headers: { authorization: "Bearer good" } };
const here = { latitude: 38.7, longitude: -9.1 };
const coast = (id: number) => ({ id, name: "Coast", from: here, startedAt: "1970-01-01T00:00:00.000Z" });

function upload() {
  const body = new FormData();
  body.append("scan", new Blob(["12345"]), "scan.png");
  body.append("pages", "2");
  return { body };
}

/** Requests whose answers hold no labeled tuple and no undeclared field, with their statuses. */
const unchanged: [line: string, status: number, init?: Init][] = [
  ["GET /health", 200],
  ["GET /api/v1/trips/search?text=sea&limit=5", 200, { headers: { "x-language": "pt" } }],
  ["GET /api/v1/trips/search?limit=51", 400],
  ["GET /api/v1/trips/parsed/0b5c1a52-6c3f-4b7e-9f55-0d1e2f3a4b5c/fast?ids=1,2&shared=true", 200],
  ["GET /api/v1/trips/parsed/7/fast?ids=1", 400],
  ["GET /api/v1/trips/whole/porto", 200, { headers: { "x-trace": "7" } }],
  ["GET /api/v1/trips/0", 404],
  ["POST /api/v1/trips", 400, { json: { name: "x" } }],
  ["DELETE /api/v1/trips/7", 204],
  ["GET /api/club/members", 401],
  ["GET /api/club/members", 200, signedIn],
  ["GET /api/club/members/count", 200, signedIn],
  ["GET /api/club/members/1", 200, signedIn],
  ["GET /api/club/members/2", 200, signedIn],
  ["GET /api/club/members/1/full", 403, signedIn],
  ["GET /api/club/members/1/full", 200, { headers: { ...signedIn.headers, "x-role": "admin" } }],
  ["POST /api/club/members", 201, { ...signedIn, json: { email: "ada@example.com" } }],
  ["POST /api/club/members", 400, { ...signedIn, json: { email: "ada" } }],
  ...["nothing", "text", "number", "maybe?some=Ada", "anything", "account", "csv", "file"].map(
    (path): [string, number] => [`GET /api/native/${path}`, 200],
  ),
];

/** Requests whose answers the module changes, with the bodies that it sends. */
const encoded: [line: string, status: number, body: unknown, init?: Init][] = [
  ["GET /api/v1/trips", 200, { items: [coast(0), coast(1)], total: 9 }],
  ["GET /api/v1/trips/7", 200, coast(7)],
  ["GET /api/v3/trips/7", 200, coast(7)],
  ["GET /api/v2/trips", 200, [{ title: "Coast" }]],
  ["GET /api/cities", 200, [{ name: "Porto", people: 230_000 }]],
  ["GET /api/ways", 200, [{ from: "Porto", to: "Faro" }]],
  ["GET /api/club/members/home", 200, { code: 0, data: here }, signedIn],
  ["GET /api/native/undeclared", 200, { name: "Ada" }],
  ["GET /api/native/accepted", 202, { latitude: 1, longitude: 2 }],
  ...["GET cached", "GET typed", "GET any", "POST any", "GET files/a"].map((line): [string, number, unknown] => [
    line.replace(" ", " /api/native/"),
    200,
    { latitude: 1, longitude: 2 },
  ]),
];

/** Bodies with labeled tuples, and what the handler says that it got. */
const converted: [line: string, json: unknown, body: unknown][] = [
  [
    "POST /api/v1/trips",
    { name: " Coast ", from: here, stops: [{ at: here }], other: 1 },
    { text: "Coast from 38.7", tuples: "[[38.7,-9.1],[1,2],[38.7,-9.1]]" },
  ],
  ["PATCH /api/v1/trips/7", { from: here }, { id: 7, from: "[38.7,-9.1]" }],
  ["PATCH /api/v1/trips/7", {}, { id: 7, from: "null" }],
  ["POST /api/v1/trips/measure", { from: here, at: "2031-02-03T00:00:00Z" }, { north: 38.7, year: 2031 }],
  ["PUT /api/v1/trips/7/ends", { from: here, note: "n" }, { from: "[38.7,-9.1]", note: "n" }],
  ["POST /api/cities", { people: 1, name: "Faro" }, { got: '["Faro",1]' }],
  ["POST /api/routes", { to: "Faro", from: "Porto" }, { got: '["Porto","Faro"]' }],
  ["POST /api/visits", here, { got: "[38.7,-9.1]" }],
];

const refused: [line: string, json: unknown, message: string][] = [
  ["POST /api/v1/trips", { name: "Coast", from: { latitude: 1 } }, "/from/longitude is required"],
  ["POST /api/v1/trips", { name: "Coast", from: [3, 4] }, "/from must be an object"],
  ["POST /api/v1/trips", { name: "Coast", from: here, stops: [{ at: {} }] }, "/stops/0/at/latitude is required"],
  ["POST /api/v1/trips/measure", { from: here, at: "soon" }, "/at must be"],
  ["POST /api/v1/trips/measure", undefined, "The body is required"],
  ["PUT /api/v1/trips/7/ends", { note: "n" }, "/from is required"],
];

export function nestContract(platform: Platform, subject: () => Subject) {
  let judge: ReturnType<typeof createJudge>;
  before(() => (judge = createJudge(subject().document)));

  async function ask(way: Way, line: string, { json, ...init }: Init = {}) {
    const [method, target] = line.split(" ");
    const headers = { ...init.headers, ...(json !== undefined && { "content-type": "application/json" }) };
    const options = { method, redirect: "manual", body: JSON.stringify(json), ...init, headers } as const;
    const response = await fetch(subject().origins[way] + target, options);
    const sent = Object.fromEntries([...response.headers].filter(([name]) => name !== "date"));
    return { status: response.status, headers: sent, text: await response.text() };
  }
  async function askValid(line: string, init?: Init) {
    const answer = await ask("enforced", line, init);
    const [method, target] = line.split(" ");
    return {
      ...answer,
      body: judge(method, target, { ...answer, header: (name) => answer.headers[name.toLowerCase()] }),
    };
  }
  const said = async () => JSON.parse((await ask("observed", "GET /said")).text);

  it("starts without a warning", async () => {
    expect((await said()).warnings.filter((line: string) => !line.includes("route path"))).to.deep.equal([]);
  });

  it("sends the same with and without the module where there is no tuple, as the document says", async () => {
    const uploads = platform === "express" ? [["POST /api/native/upload", 201, upload()] as const] : [];
    for (const [line, status, init] of [...unchanged, ...uploads]) {
      const [{ body, ...ours }, theirs] = [await askValid(line, init), await ask("plain", line, init)];
      expect(ours.status, `${line} ${ours.text}`).to.equal(status);
      if (body === undefined) expect(ours, line).to.deep.equal(theirs);
      else
        expect([body, ours.headers["content-type"]], line).to.deep.equal([
          JSON.parse(theirs.text),
          theirs.headers["content-type"],
        ]);
    }
  });

  it("leaves alone what the handler or the platform sends itself", async () => {
    const { paths } = subject().document;
    for (const [path, status] of Object.entries({ manual: 202, moved: 301, events: 200, maybe: 200 })) {
      const line = `GET /api/native/${path}`;
      const ours = await ask("enforced", line);
      expect(ours, line)
        .to.deep.equal(await ask("plain", line))
        .and.to.include({ status });
      expect(paths[`/api/native/${path}`].get.responses, line).to.have.property(String(status));
    }
  });

  it("encodes results after the interceptors, with their statuses and headers", async () => {
    for (const [line, status, body, init] of encoded) {
      const [ours, theirs] = [await askValid(line, init), await ask("plain", line, init)];
      expect([ours.status, ours.body], line).to.deep.equal([status, body]);
      expect(Object.keys(ours.headers), line).to.have.members(Object.keys(theirs.headers));
      expect(ours.headers["content-type"], line).to.equal(theirs.headers["content-type"]);
    }
    expect((await ask("enforced", "GET /api/native/private")).text).to.equal('{"latitude":1,"longitude":2}');
  });

  it("hides what the serializer hides", async () => {
    const { text } = await askValid("GET /api/club/members/1", signedIn);
    expect(text)
      .to.include('"display_name":"Ada"')
      .and.not.match(/hash|email|never sent/i);
    expect(JSON.stringify(subject().document)).not.to.match(/passwordHash|secret|"token"/);
  });

  it("answers HEAD as it answers GET", async () => {
    const [head, get] = await Promise.all(["HEAD", "GET"].map((verb) => ask("enforced", `${verb} /api/v1/trips/7`)));
    expect(head.headers["content-length"]).to.equal(String(get.text.length));
    expect(head.headers.etag).to.equal(get.headers.etag);
  });

  it("converts bodies after the app's pipes", async () => {
    for (const [line, json, body] of converted) {
      expect((await askValid(line, { json })).body, line).to.deep.equal(body);
    }
  });

  it("refuses a bad body with Nest's own error", async () => {
    for (const [line, json, message] of refused) {
      const { body } = await askValid(line, { json });
      expect(body, line).to.include({ statusCode: 400, error: "Bad Request" });
      expect(body.message[0], line).to.include(message);
    }
  });

  it("leaves a result that breaks its type to the exception filters", async () => {
    const { body } = await askValid("GET /api/v1/trips/broken");
    expect(body).to.deep.equal({ statusCode: 500, message: "Internal server error" });
  });

  it("does nothing to another app of the same process", async () => {
    for (const line of ["POST /api/visits", "POST /api/cities"]) {
      expect(JSON.parse((await ask("plain", line, { json: [1] })).text), line).to.deep.equal({ got: "[1]" });
    }
  });

  it("changes nothing while it observes", async () => {
    const requests: [string, Init?][] = [
      ...unchanged.map(([line, , init]): [string, Init?] => [line, init]),
      ...encoded.map(([line, , , init]): [string, Init?] => [line, init]),
      ...[...converted, ...refused].map(([line, json]): [string, Init] => [line, { json }]),
      ["GET /api/v1/trips/broken"],
    ];
    for (const [line, init] of requests) {
      expect(await ask("observed", line, init), line).to.deep.equal(await ask("plain", line, init));
    }
  });

  it("reports what enforcing would refuse or change, and no more", async () => {
    const reportOf = async (line: string, init?: Init) => {
      await said();
      await ask("observed", line, init);
      return (await said()).mismatches.map((each: any) => `${each.in} ${each.status} ${each.pointer} ${each.message}`);
    };
    for (const [line, , init] of unchanged) expect(await reportOf(line, init), line).to.deep.equal([]);
    expect(await reportOf("GET /api/native/undeclared")).to.deep.equal(["response 200 /passwordHash would be dropped"]);
    expect(await reportOf("GET /api/cities")).to.deep.equal(["response 200 /0 is an array and would become an object"]);
    expect(await reportOf("PUT /api/v1/trips/7/ends", { json: { from: here } })).to.deep.equal([
      "body undefined /from is an object and would become an array",
    ]);
    expect(await reportOf("POST /api/cities", { json: { name: "Faro" } })).to.deep.equal([
      "body 400 /people is required",
    ]);
  });

  it("serves the docs outside the prefix and the guards", async () => {
    expect((await ask("enforced", "GET /help/docs")).headers.location).to.equal("./docs/");
    expect((await ask("enforced", "GET /help/docs/")).text).to.include("<title>Trips</title>");
    expect(JSON.parse((await ask("enforced", "GET /help/docs/openapi.json")).text)).to.deep.equal(subject().document);
    expect((await ask("enforced", "GET /help/docs/swagger-ui.css")).headers["content-type"]).to.match(/^text\/css/);
    expect((await ask("enforced", "GET /help/docs/other")).status).to.equal(404);
  });
}
