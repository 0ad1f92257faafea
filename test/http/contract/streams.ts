import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { eventually } from "../../support/workspace.js";
import type { Subject } from "../support/contract-subject.js";

const [first, second] = [0, 1].map((id) => `{"id":${id},"name":"a\\nb"}`);

const framings: [accept: string, mediaType: string, two: string, none: string][] = [
  ["*/*", "application/json", `[${first},${second}]`, "[]"],
  ["text/html", "application/json", `[${first},${second}]`, "[]"],
  ["application/jsonl", "application/jsonl", `${first}\n${second}\n`, ""],
  ["application/json;q=0.5, application/x-ndjson", "application/x-ndjson", `${first}\n${second}\n`, ""],
  ["*/*, text/event-stream", "text/event-stream", `data: ${first}\n\ndata: ${second}\n\n`, ""],
];

function toolsFor(subject: Subject) {
  const ended = () => eventually(async () => (await subject.observe()).ended);
  const open = async (path: string, accept = "application/jsonl") => {
    const leaving = new AbortController();
    const response = await fetch(`${subject.base}/streams${path}`, { headers: { accept }, signal: leaving.signal });
    return { response, leave: () => leaving.abort() };
  };
  return { ended, open };
}

export function streams(subject: Subject) {
  const { ended, open } = toolsFor(subject);

  for (const [accept, mediaType, two, none] of framings) {
    it(`frames items for Accept: ${accept}`, async () => {
      const rows = (count: number) => subject.client(`GET /streams/rows?count=${count}`, { headers: { accept } });
      const { text, headers } = await rows(2);
      expect([text, headers.get("content-type"), headers.get("vary")]).to.deep.equal([
        two,
        `${mediaType}; charset=utf-8`,
        "Accept",
      ]);
      expect((await rows(0)).text).to.equal(none);
    });
  }

  it("keeps every item, in order, across batches", async () => {
    const { body } = await subject.client("GET /streams/rows?count=10000");
    expect(body.map(({ id }: any) => id).join()).to.equal(Array.from({ length: 10_000 }, (_, id) => id).join());
  });

  it("rests while the client does not read, and ends the generator when it leaves", async () => {
    const { leave } = await open("/endless");
    const farBeyondSocketBuffers = 100_000;
    for (let seen = -1, now; seen !== (now = (await subject.observe()).produced); await sleep(60)) {
      seen = now;
      expect(seen).to.be.below(farBeyondSocketBuffers);
    }
    leave();
    expect(await ended()).to.deep.equal({ aborted: true });
  });

  it("ends the generator after a HEAD request", async () => {
    expect((await subject.client("HEAD /streams/waiting")).status).to.equal(200);
    await ended();
  });

  it("answers with a problem when the source fails before its first item", async () => {
    expect((await subject.client("GET /streams/missing")).status).to.equal(404);
  });

  for (const [query, pointer] of [["how=throw"], ["how=throw&pause=20"], ["how=lie", "/1/id"]]) {
    it(`cuts the connection on a failure midway: ${query}`, async () => {
      // Hono's server logs a body that fails.
      const log = console.error;
      console.error = () => undefined;
      const outcome = await open(`/torn?${query}`)
        .then(({ response }) => response.text())
        .catch(() => "torn");
      console.error = log;
      expect(outcome).to.equal("torn");
      expect((await subject.observe()).errors.map((error) => [error.operation, error.pointer])).to.deep.equal([
        ["Streams_torn", pointer],
      ]);
    });
  }
}

export function idleStreams(subject: Subject) {
  const { ended, open } = toolsFor(subject);

  it("sends an item while the source waits, and aborts the source when the client leaves", async () => {
    const { response, leave } = await open("/waiting");
    const { value } = await response.body!.getReader().read();
    expect(Buffer.from(value).toString()).to.equal('{"id":0,"name":"first"}\n');
    leave();
    expect(await ended()).to.deep.equal({ aborted: true });
    expect((await subject.observe()).errors).to.deep.equal([]);
  });

  it("opens an event stream before its first event", async () => {
    const { response, leave } = await open("/waiting?silent=true", "text/event-stream");
    expect(response.status).to.equal(200);
    leave();
    await ended();
  });

  it("aborts a source whose client leaves before the first item", async () => {
    const leaving = new AbortController();
    const { waiters } = await subject.observe();
    const asking = fetch(`${subject.base}/streams/waiting?silent=true`, { signal: leaving.signal }).catch(() => "left");
    await eventually(async () => (await subject.observe()).waiters > waiters);
    leaving.abort();
    expect([await asking, await ended()]).to.deep.equal(["left", { aborted: true }]);
  });
}
