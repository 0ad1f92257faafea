import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { eventually } from "../../support/workspace.js";
import type { Subject } from "../support/contract-subject.js";
import { endlessUpload } from "../support/endless-upload.js";

export function endlessUploads(subject: Subject) {
  it("answers a body that never ends", async () => {
    // Express's own parser reads to the end before it fails, so this is a type that it leaves alone.
    const status = await endlessUpload(subject.port, "/v1/inputs/order", "application/x+json", "[");
    expect(status).to.equal(413);
  });

  it("answers a file that never ends", async () => {
    const start = '--b\r\nContent-Disposition: form-data; name="cover"; filename="a"\r\n\r\n';
    const status = await endlessUpload(subject.port, "/v1/inputs/upload", "multipart/form-data; boundary=b", start);
    expect(status).to.equal(413);
  });

  it("answers 413 to an endless stream, also where the handler wraps the error", async () => {
    for (const path of ["stream", "wrapped"]) {
      expect(await endlessUpload(subject.port, `/v1/raw/${path}`, "application/zip", "a")).to.equal(413);
    }
    expect((await subject.observe()).errors).to.deep.equal([]);
  });

  it("holds the client back while the handler does not read", async () => {
    const socket = connect(subject.port, "127.0.0.1").on("error", () => undefined);
    const [chunk, farBeyondSocketBuffers] = [`10000\r\n${" ".repeat(0x10000)}\r\n`, 1000];
    let sent = 0;
    const pump = () => void (sent++ < farBeyondSocketBuffers && !socket.destroyed && socket.write(chunk, pump));
    const headers = "Host: a\r\nContent-Type: application/zip\r\nTransfer-Encoding: chunked";
    socket.write(`POST /v1/raw/stalled HTTP/1.1\r\n${headers}\r\n\r\n`, pump);
    await eventually(async () => (await subject.observe()).taken);
    for (let seen = -1; seen !== sent; await sleep(60)) seen = sent;
    socket.destroy();
    expect(sent).to.be.below(farBeyondSocketBuffers);
  });

  it("sends the answer of a handler that stops reading", async () => {
    expect(await endlessUpload(subject.port, "/v1/raw/stream?atMost=10", "application/zip", "a")).to.equal(200);
  });

  it("refuses before it reads the body", async () => {
    expect(await endlessUpload(subject.port, "/v1/secured/notes", "application/x+json", "{")).to.equal(401);
  });
}
