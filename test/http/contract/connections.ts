import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { expect } from "chai";
import { eventually } from "../../support/workspace.js";
import type { Subject } from "../support/contract-subject.js";

const head = (line: string, ...headers: string[]) => [`${line} HTTP/1.1`, "Host: a", ...headers, "", ""].join("\r\n");
const last = head("GET /v1/functions/last", "Connection: close");
const statusesIn = (answers: string) => [...answers.matchAll(/HTTP\/1\.1 (\d+)/g)].map(([, status]) => Number(status));

/** What the adapters for Node's own server see to. */
export function connections(subject: Subject) {
  const open = (sent: string) => {
    const socket = connect(subject.port, "127.0.0.1");
    socket.write(sent);
    return socket;
  };

  it("closes every pipelined stream when the client leaves", async () => {
    const waiters = async () => (await subject.observe()).waiters;
    const before = await waiters();
    const socket = open(head("GET /v1/streams/waiting").repeat(3));
    await eventually(async () => (await waiters()) === before + 3);
    socket.destroy();
    await eventually(async () => (await waiters()) === before);
    expect((await subject.observe()).errors).to.deep.equal([]);
  });

  it("serves the next request after a short body that was not read to its end", async () => {
    const body = `{"id":0.5}\n${" ".repeat(200_000)}`;
    const post = (path: string, type: string) =>
      head(`POST /v1${path}`, `Content-Type: ${type}`, `Content-Length: ${body.length}`) + body;
    const requests = [
      post("/raw/lines", "application/jsonl"),
      post("/raw/stream?atMost=1", "application/zip"),
      post("/raw/csv", "image/png"),
      post("/secured/notes", "application/json"),
    ];
    expect(statusesIn(await text(open(requests.join("") + last)))).to.deep.equal([400, 200, 415, 401, 200]);
  });

  it("refuses a long body at once, and closes only when the client has had time to read that", async () => {
    const socket = open(head("POST /v1/raw/csv", "Content-Type: text/csv", "Content-Length: 1100000"));
    const [answer] = await once(socket, "data");
    expect(String(answer)).to.match(/^HTTP\/1.1 413 .*connection: close.*"status":413/is);
    // Each write would fail on a connection that is closed already.
    for (let piece = 0; piece < 10; piece++) await promisify(socket.write.bind(socket))(" ".repeat(100_000));
    expect(socket.readableEnded).to.equal(false);
    socket.destroy();
  });

  it("reads a body that comes a byte to a chunk", async () => {
    const body = JSON.stringify([{ productId: "x".repeat(3000), qty: 1 }]);
    const start = head("POST /v1/inputs/order", "Content-Type: application/json", "Transfer-Encoding: chunked");
    const answers = await text(open(`${start}${body.replace(/./g, "1\r\n$&\r\n")}0\r\n\r\n${last}`));
    expect(answers).to.contain(`[["${"x".repeat(3000)}",1]]`);
  });

  it("fails the handler's loop when the client leaves midway, and blames no one", async () => {
    const start = head("POST /v1/raw/lines", "Content-Type: application/jsonl", "Content-Length: 1000");
    const socket = open(`${start}{"id":1,"celsius":1}\n{"id":2,"celsius":2}`);
    await eventually(async () => (await subject.observe()).taken === 1);
    socket.destroy();
    await text(open(last));
    expect(await subject.observe()).to.deep.include({ taken: 1, errors: [] });
  });

  it("resets a torn stream under HTTP/1.0, where a close would look like its end", async () => {
    const socket = open("GET /v1/streams/torn?how=throw&pause=20 HTTP/1.0\r\n\r\n");
    expect(await text(socket).catch(({ code }) => code)).to.equal("ECONNRESET");
  });
}
