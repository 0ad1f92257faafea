import { expect } from "chai";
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

  it("sends the answer of a handler that stops reading", async () => {
    expect(await endlessUpload(subject.port, "/v1/raw/stream?atMost=10", "application/zip", "a")).to.equal(200);
  });

  it("refuses before it reads the body", async () => {
    expect(await endlessUpload(subject.port, "/v1/secured/notes", "application/x+json", "{")).to.equal(401);
  });
}
