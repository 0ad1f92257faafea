import { expect } from "chai";
import { CodecError } from "tuplewire";
import type { Subject } from "../support/contract-subject.js";

export function results(subject: Subject) {
  const call = (line: string) => subject.client(line.replace(" ", " /results"));

  const answers: [line: string, status: number, text: string, contentType: string | null][] = [
    ["GET /pace/1", 200, '{"speed":5,"distance":4}', "application/json; charset=utf-8"],
    ["GET /pace/2", 404, '{"message":"No such trip"}', "application/json; charset=utf-8"],
    ["DELETE /nothing", 204, "", null],
    ["GET /maybe?found=false", 204, "", null],
    ["GET /maybe?found=true", 200, '{"speed":5,"distance":4}', "application/json; charset=utf-8"],
    ["GET /bytes", 200, "\x01\x02\x03", "image/png"],
    ["GET /blob", 200, "blob", "application/octet-stream"],
    ["GET /web-stream", 200, "web", "application/octet-stream"],
    ["GET /node-stream", 200, "node", "application/octet-stream"],
    ["GET /csv", 200, "größe\n1\n", "text/csv; charset=utf-8"],
  ];
  for (const [line, ...expected] of answers) {
    it(`answers ${line}`, async () => {
      const { status, text, headers } = await call(line);
      expect([status, text, headers.get("content-type")]).to.deep.equal(expected);
    });
  }

  it("sends the declared headers of a reply, and no others", async () => {
    const { status, headers } = await call("POST /created?place=/trips/7");
    expect([status, ...["location", "x-count", "x-secret"].map((name) => headers.get(name))]).to.deep.equal([
      201,
      "/trips/7",
      "3",
      null,
    ]);
  });

  it("answers 500 to a reply that lacks its headers", async () => {
    expect([(await call("POST /headless")).status, subject.errors[0].pointer]).to.deep.equal([500, "/Location"]);
  });

  it("does not let a value add a header", async () => {
    const { status, headers } = await call("POST /created?place=a%0D%0AX-Added:1");
    expect([status, headers.get("x-added"), subject.errors.length]).to.deep.equal([500, null, 1]);
  });

  it("answers 500, and lives, when a file cannot be opened, whether or not it came to be read", async () => {
    for (const name of ["plain", "%0A"]) expect((await call(`GET /lost-file?name=${name}`)).status).to.equal(500);
    expect(subject.errors.map(({ error }) => error.code ?? error.name)).to.deep.equal(["ENOENT", "TypeError"]);
  });

  it("answers HEAD from the GET route", async () => {
    const { status, headers } = await call("HEAD /pace/1");
    expect([status, headers.get("content-length")]).to.deep.equal([200, "24"]);
    expect((await call("HEAD /blob")).headers.get("content-length")).to.equal("4");
    expect(subject.errors).to.deep.equal([]);
  });

  it("sends an HttpError as a problem", async () => {
    const { body, headers } = await call("GET /conflict");
    expect(body).to.deep.equal({ type: "about:blank", title: "Conflict", status: 409, detail: "The name is taken." });
    expect([headers.get("retry-after"), subject.errors]).to.deep.equal(["5", []]);
  });

  it("hides any other exception and hands it to onError", async () => {
    expect((await call("GET /crash")).body).to.deep.equal({
      type: "about:blank",
      title: "Internal Server Error",
      status: 500,
    });
    expect(subject.errors.map(({ error, operation }) => [error.message, operation])).to.deep.equal([
      ["password is hunter2", "Results_crash"],
    ]);
  });

  it("answers 500 to a value that breaks its type, and tells onError where", async () => {
    const { status, text } = await call("GET /lie");
    expect(status).to.equal(500);
    expect(text).not.to.contain("distance");
    expect(subject.errors[0]).to.include({ operation: "Results_lie", pointer: "/0/distance" });
    expect(subject.errors[0].error).to.be.instanceOf(CodecError);
  });
}
