import { expect } from "chai";
import { faultsOf } from "../support/checked-client.js";
import type { Subject } from "../support/contract-subject.js";

type Entry = [name: string, value: string | File];

function multipart(...entries: Entry[]) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

const file = (name: string, size = 7) => new File(["picture".padEnd(size)], name, { type: "image/png" });
const title: Entry = ["title", "Größe"];
const cover: Entry = ["cover", file("a.png")];
const part = (disposition: string) => `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`;

export function forms(subject: Subject) {
  const form = (body: any, headers = {}) => subject.client("POST /inputs/form", { body, headers });
  const upload = (...entries: Entry[]) => subject.client("POST /inputs/upload", { body: multipart(...entries) });

  it("reads urlencoded and multipart alike", async () => {
    const fields = new URLSearchParams("name=Zo%C3%AB+A&age=7&tags=a,b&tags=c&home[floor]=2");
    const expected = { name: "Zoë A", age: 7, tags: ["a,b", "c"], home: { floor: 2 } };
    expect((await form(fields)).body).to.deep.equal(expected);
    expect((await form(multipart(...fields))).body).to.deep.equal(expected);
  });

  it("reads an object that is sent as JSON, in a field or a file", async () => {
    for (const home of ['{"floor":2}', new File(['{"floor":2}'], "blob", { type: "application/json" })]) {
      const { body } = await form(multipart(["name", "a"], ["home", home]));
      expect(body).to.deep.equal({ name: "a", home: { floor: 2 } });
    }
  });

  it("names the fields at fault", async () => {
    expect(faultsOf(await form(new URLSearchParams("age=old")))).to.deep.equal(["body /name", "body /age"]);
    expect(faultsOf(await upload(["title", file("a.png")], ["cover", "text"]))).to.deep.equal([
      "body /title",
      "body /cover",
    ]);
  });

  it("hands over files, without the folders in their names", async () => {
    const { body } = await upload(title, ["cover", file("../../Größe.png", 100_000)], ["pages", file("1.png")]);
    expect(body).to.deep.equal({
      title: "Größe",
      name: "Größe.png",
      type: "image/png",
      size: 100_000,
      start: "pictu",
      pages: ["1.png"],
    });
  });

  it("takes a file input that was left empty for no file", async () => {
    const empty = 'name="pages"; filename=""\r\nContent-Type: application/octet-stream';
    const body = `${part('name="title"')}t\r\n${part('name="cover"; filename="a"')}x\r\n${part(empty)}\r\n--b--\r\n`;
    const headers = { "content-type": "multipart/form-data; boundary=b" };
    expect((await subject.client("POST /inputs/upload", { body, headers })).body)
      .to.include({ size: 1 })
      .and.not.have.property("pages");
  });

  it("takes empty text for no file", async () => {
    expect((await upload(title, cover, ["pages", ""])).body)
      .to.include({ size: 7 })
      .and.not.have.property("pages");
    expect((await upload(title, ["cover", ""])).body.errors).to.deep.equal([
      { in: "body", pointer: "/cover", message: "is required" },
    ]);
  });

  it("takes a browser's blank inputs for absent, and a checkbox for true", async () => {
    const fields = new URLSearchParams("note=&age=&born=&size=&agreed=on");
    for (const body of [fields, multipart(...fields)]) {
      expect((await subject.client("POST /inputs/browser", { body })).body).to.deep.equal({ note: "", agreed: true });
    }
  });

  const written = (path: string, ...parts: string[]) =>
    subject.client(`POST /inputs${path}`, {
      body: Buffer.from(`${parts.join("\r\n")}\r\n--b--\r\n`, "latin1"),
      headers: { "content-type": "multipart/form-data; boundary=b" },
    });

  it("refuses a field that is not UTF-8, unless it names its charset", async () => {
    expect(faultsOf(await written("/form", `${part('name="name"')}\xe9`))).to.deep.equal(["body /name"]);
    const labeled = part('name="name"\r\nContent-Type: text/plain; charset=windows-1252');
    expect((await written("/form", `${labeled}\xe9\x80`)).body).to.deep.equal({ name: "é€" });
  });

  const fileNames = [
    ['filename="a%22b.png"', 'a"b.png'],
    ['filename="a\\"b.png"', 'a"b.png'],
    ['filename="100%25.png"', "100%25.png"],
    ['filename="a.png\\"', "a.png"],
    ['filename="C:\\scans\\a.png"', "a.png"],
    ["filename=bare.png", "bare.png"],
    [`filename="e.png"; filename*=UTF-8''%E2%82%AC.png`, "€.png"],
  ];
  for (const [parameter, name] of fileNames) {
    it(`keeps the file with ${parameter}`, async () => {
      const { body } = await written("/scan", `${part('name="seal"')}AQ==`, `${part(`name="scan"; ${parameter}`)}x`);
      expect(body).to.deep.equal({ seal: [1], name });
    });
  }

  it("reads bytes from a binary part, with or without a file name", async () => {
    for (const named of ["", '; filename="blob"']) {
      const head = part(`name="seal"${named}\r\nContent-Type: application/octet-stream`);
      expect((await written("/scan", `${head}\x00\xff\r\n`)).body.seal).to.deep.equal([0, 255, 13, 10]);
    }
  });

  const refused: [string, number, () => ReturnType<typeof form>][] = [
    ["a file one byte too large", 413, () => upload(title, ["cover", file("a.png", 100_001)])],
    ["too many files", 413, () => upload(title, cover, ...Array(3).fill(["pages", file("p.png")]))],
    ["too many parts", 413, () => upload(cover, ...Array(21).fill(title))],
    ["too much text", 413, () => form(multipart(["name", "x".repeat(1024 * 1024 + 1)]))],
    ["too many urlencoded fields", 413, () => form(new URLSearchParams(Array(21).fill(title)))],
    ["JSON", 415, () => subject.client("POST /inputs/form", { json: { name: "a" } })],
    [
      "urlencoded in place of files",
      415,
      () => subject.client("POST /inputs/upload", { body: new URLSearchParams([title as any]) }),
    ],
    ["no boundary", 400, () => form("x", { "content-type": "multipart/form-data" })],
    [
      "a broken part header",
      400,
      () => form("--b\r\n: :\r\n\r\nx\r\n--b--", { "content-type": "multipart/form-data; boundary=b" }),
    ],
    [
      "a file that is cut short",
      400,
      () => form(`${part('name="a"; filename="a"')}x`, { "content-type": "multipart/form-data; boundary=b" }),
    ],
  ];
  for (const [name, status, send] of refused) {
    it(`answers ${status} to ${name}`, async () => {
      expect((await send()).status).to.equal(status);
    });
  }
}
