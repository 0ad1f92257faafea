import { expect } from "chai";
import type { Subject } from "../support/contract-subject.js";

export function results(subject: Subject) {
  const call = (line: string) => subject.client(line.replace(" ", " /results"));

  const errors = async () => (await subject.observe()).errors;

  const answers: [line: string, status: number, text: string, contentType: string | null][] = [
    ["GET /pace/1", 200, '{"speed":5,"distance":4}', "application/json; charset=utf-8"],
    ["GET /pace/2", 404, '{"message":"No such trip"}', "application/json; charset=utf-8"],
    ["DELETE /nothing", 204, "", null],
    ["GET /maybe?found=false", 204, "", null],
    ["GET /maybe?found=true", 200, '{"speed":5,"distance":4}', "application/json; charset=utf-8"],
    ["GET /bytes", 200, "\x01\x02\x03", "image/png"],
    ["GET /blob", 200, "blob", "application/octet-stream"],
    ["GET /web-stream", 200, "web", "application/octet-stream"],
    ["GET /csv", 200, "größe\n1\n", "text/csv; charset=utf-8"],
    ["GET /either?csv=true", 200, "5,4\n", "text/csv; charset=utf-8"],
    ["GET /either?csv=false", 200, '[{"speed":5,"distance":4}]', "application/json; charset=utf-8"],
    ["GET /page", 200, "<p>größe</p>", "text/html; charset=utf-8"],
    ["GET /vendor", 200, '{"speed":5,"distance":4}', "application/vnd.pace+json"],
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
    expect([(await call("POST /headless")).status, (await errors())[0].pointer]).to.deep.equal([500, "/Location"]);
  });

  it("does not let a value add a header", async () => {
    const { status, headers } = await call("POST /created?place=a%0D%0AX-Added:1");
    expect([status, headers.get("x-added"), (await errors()).length]).to.deep.equal([500, null, 1]);
  });

  const downloads = [
    ["trips 2031.csv", 'attachment; filename="trips 2031.csv"'],
    ["größe.csv", `attachment; filename="gr__e.csv"; filename*=UTF-8''gr%C3%B6%C3%9Fe.csv`],
    ['a"\r\nX: 1', `attachment; filename="a___X: 1"; filename*=UTF-8''a%22%0D%0AX%3A%201`],
  ];
  for (const [name, disposition] of downloads) {
    it(`sends a File named ${JSON.stringify(name)} as a download`, async () => {
      const { text, headers } = await call(`GET /download?name=${encodeURIComponent(name)}`);
      expect([text, headers.get("content-disposition")]).to.deep.equal(["a,b", disposition]);
      expect(headers.get("content-type")).to.match(/^text\/csv/);
    });
  }

  it("answers HEAD from the GET route", async () => {
    const { status, headers } = await call("HEAD /pace/1");
    expect([status, headers.get("content-length")]).to.deep.equal([200, "24"]);
    expect((await call("HEAD /blob")).headers.get("content-length")).to.equal("4");
    expect(await errors()).to.deep.equal([]);
  });

  it("sends an HttpError as a problem", async () => {
    const { body, headers } = await call("GET /conflict");
    expect(body).to.deep.equal({ type: "about:blank", title: "Conflict", status: 409, detail: "The name is taken." });
    expect([headers.get("retry-after"), await errors()]).to.deep.equal(["5", []]);
  });

  it("gives the app's own error the status that mapError says", async () => {
    expect((await call("GET /sold-out")).body).to.include({ status: 410, detail: "None is left." });
    expect(await errors()).to.deep.equal([]);
  });

  it("hides any other exception and hands it to onError", async () => {
    expect((await call("GET /crash")).body).to.deep.equal({
      type: "about:blank",
      title: "Internal Server Error",
      status: 500,
    });
    expect((await errors()).map(({ message, operation }) => [message, operation])).to.deep.equal([
      ["password is hunter2", "Results_crash"],
    ]);
  });

  it("answers 500 to a value that breaks its type, and tells onError where", async () => {
    const { status, text } = await call("GET /lie");
    expect(status).to.equal(500);
    expect(text).not.to.contain("distance");
    expect((await errors())[0]).to.include({ name: "CodecError", operation: "Results_lie", pointer: "/0/distance" });
  });
}

export function nodeResults(subject: Subject) {
  it("sends a Readable", async () => {
    const { text, headers } = await subject.client("GET /node/stream");
    expect([text, headers.get("content-type")]).to.deep.equal(["node", "application/octet-stream"]);
  });

  it("hands over a Buffer", async () => {
    const { body } = await subject.client("POST /node/buffer", { body: Uint8Array.of(1, 255) });
    expect(body).to.deep.equal({ hex: "01ff" });
  });

  it("answers 500, and lives, when a file cannot be opened, whether or not it came to be read", async () => {
    for (const name of ["plain", "%0A"]) {
      expect((await subject.client(`GET /node/lost-file?name=${name}`)).status).to.equal(500);
    }
    expect((await subject.observe()).errors.map(({ name }) => name)).to.deep.equal(["ENOENT", "TypeError"]);
  });
}
