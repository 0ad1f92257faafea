import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { eventually } from "../../support/workspace.js";
import { faultsOf } from "../support/checked-client.js";
import type { Subject } from "../support/contract-subject.js";
import { streamBytes } from "../support/web-parts.js";

const mebibyte = 1024 * 1024;
const line = (id: number) => `{"id":${id},"celsius":1.5}`;

function sender(subject: Subject) {
  return (path: string, type: string, body: any, headers = {}) =>
    subject.client(`${path === "/picture" ? "PUT" : "POST"} /raw${path}`, {
      body,
      headers: { "content-type": type, ...headers },
    });
}

export function rawBodies(subject: Subject) {
  const send = sender(subject);

  it("hands over text of each listed type, by its charset", async () => {
    const answers = [
      await send("/csv", "text/csv", "\uFEFFa,é\r\n"),
      await send("/csv", "Text/Tab-Separated-Values; charset=UTF-8", gzipSync("a\tb"), { "content-encoding": "gzip" }),
      await send("/csv", "text/csv; charset=windows-1252", Uint8Array.of(0xe9, 0x80)),
      await send("/csv", "text/csv", ""),
    ];
    expect(answers.map(({ body }) => body.text)).to.deep.equal(["a,é\r\n", "a\tb", "é€", ""]);
  });

  it("checks the constraints of text, which may be left out", async () => {
    expect(faultsOf(await send("/note", "text/plain", "long"))).to.deep.equal(["body"]);
    expect((await subject.client("POST /raw/note")).body).to.deep.equal({ text: null });
  });

  it("hands over the exact bytes of JSON, in memory of their own", async () => {
    const bytes = Buffer.from('\uFEFF{ "a" : 1.0, "a": "\\u00e9" ');
    expect((await send("/signed", "application/json", bytes)).body).to.deep.equal({ bytes: [...bytes], alone: true });
  });

  it("hands over a Blob of any type in a range", async () => {
    expect((await send("/picture", "image/png", "png")).body).to.deep.equal({ type: "image/png", size: 3 });
  });

  const refused: [string, number, () => ReturnType<typeof send>][] = [
    ["a type that is not listed", 415, () => send("/csv", "application/json", "{}")],
    ["a type outside the range", 415, () => send("/picture", "text/png", "png")],
    ["an unknown charset", 415, () => send("/csv", "text/csv; charset=klingon", "a")],
    ["text that is not UTF-8", 400, () => send("/csv", "text/csv", Uint8Array.of(0xe9))],
    ["no body", 400, () => subject.client("POST /raw/signed")],
    ["a byte too many", 413, () => send("/picture", "image/png", new Uint8Array(mebibyte + 1))],
  ];
  for (const [name, status, ask] of refused) {
    it(`answers ${status} to ${name}`, async () => expect((await ask()).status).to.equal(status));
  }
}

export function streamedBodies(subject: Subject) {
  const send = sender(subject);
  const lines = (body: any, headers = {}) => send("/lines", "application/jsonl", body, headers);

  it("lets a stream be as long as streamBytes, and no longer", async () => {
    const zeros = (size: number) =>
      send("/stream", "application/zip", gzipSync(Buffer.alloc(size)), { "content-encoding": "gzip" });
    expect((await zeros(streamBytes)).body).to.deep.equal({ size: streamBytes });
    expect((await zeros(streamBytes + 1)).status).to.equal(413);
    expect((await send("/stream", "text/csv", "a")).status).to.equal(415);
  });

  it("hands over lines as tuples, however they end", async () => {
    const text = `${line(1)}\r\n\n ${line(2)}`;
    for (const answer of [await lines(text), await send("/lines", "application/x-ndjson", `${text}\n`)]) {
      expect(answer.body).to.deep.equal({ count: 2, last: [2, 1.5] });
    }
    expect((await lines("")).body).to.deep.equal({ count: 0, last: null });
  });

  it("hands over an item while the client is still sending", async () => {
    const { readable, writable } = new TransformStream();
    const [writer, answer] = [writable.getWriter(), lines(readable)];
    void writer.write(Buffer.from(`${line(1)}\n{"id":2,`));
    await eventually(async () => (await subject.observe()).taken === 1);
    void writer.write(Buffer.from('"celsius":0}'));
    void writer.close();
    expect((await answer).body).to.deep.equal({ count: 2, last: [2, 0] });
  });

  it("names the index of a bad line, after the handler has had those before it", async () => {
    expect(faultsOf(await lines(`${line(0)}\n${line(1)}\n${line(2.5)}\n${line(3)}`))).to.deep.equal(["body /2/id"]);
    expect((await subject.observe()).taken).to.equal(2);
    expect(faultsOf(await lines(`${line(0)}\n{"id":`))).to.deep.equal(["body /1"]);
  });

  it("refuses another type, and a line over bodyBytes", async () => {
    expect((await send("/lines", "application/json", "[]")).status).to.equal(415);
    expect((await lines(gzipSync(line(1).padEnd(mebibyte + 1)), { "content-encoding": "gzip" })).status).to.equal(413);
  });

  it("streams both ways", async () => {
    const body = Array.from({ length: 3000 }, (_, id) => line(id)).join("\n");
    const answer = await send("/echo", "application/jsonl", body);
    expect(answer.body.map(({ id }: any) => line(id)).join("\n")).to.equal(body);
    expect(faultsOf(await send("/echo", "application/jsonl", "7"))).to.deep.equal(["body /0"]);
  });
}
