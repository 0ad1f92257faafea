import { deflateSync, gzipSync } from "node:zlib";
import { expect } from "chai";
import { faultsOf } from "../support/checked-client.js";
import type { Subject } from "../support/contract-subject.js";

const order = '[{"qty":2,"productId":"a"}]';
const mebibyte = 1024 * 1024;
const chunked = (text: string) => new Blob([text]).stream();

export function bodies(subject: Subject) {
  const post = (body: any, headers = {}, path = "/order") =>
    subject.client(`POST /inputs${path}`, { body, headers: { "content-type": "application/json", ...headers } });

  const accepted: Record<string, () => ReturnType<typeof post>> = {
    "plain JSON": () => post(order),
    "a byte-order mark": () => post(`\uFEFF${order}`),
    "charset=UTF-8": () => post(order, { "content-type": 'Application/JSON; charset="UTF-8"' }),
    "a +json type": () => post(order, { "content-type": "application/merge-patch+json" }),
    chunks: () => post(chunked(order)),
    gzip: () => post(gzipSync(order), { "content-encoding": "gzip" }),
    deflate: () => post(deflateSync(order), { "content-encoding": "deflate" }),
    "a body of exactly the limit": () => post(order.padEnd(mebibyte)),
  };
  for (const [name, send] of Object.entries(accepted)) {
    it(`hands over tuples from ${name}`, async () => {
      expect((await send()).body).to.deep.equal({ body: [["a", 2]] });
    });
  }

  const refused: [string, number, () => ReturnType<typeof post>][] = [
    ["malformed JSON", 400, () => post("[{")],
    ["an empty body", 400, () => post("")],
    ["no body", 400, () => subject.client("POST /inputs/order")],
    ["broken gzip", 400, () => post("not gzip", { "content-encoding": "gzip" })],
    ["gzip that is cut short", 400, () => post(gzipSync(order).subarray(0, 20), { "content-encoding": "gzip" })],
    ["deep nesting", 400, () => post('{"label":"","kids":['.repeat(20_000) + "]}".repeat(20_000), {}, "/tree")],
    ["one byte too many", 413, () => post(order.padEnd(mebibyte + 1))],
    ["too many bytes in chunks", 413, () => post(chunked(order.padEnd(mebibyte + 1)))],
    [
      "too many bytes once expanded",
      413,
      () => post(gzipSync(order.padEnd(4 * mebibyte)), { "content-encoding": "gzip" }),
    ],
    ["another media type", 415, () => post(order, { "content-type": "text/plain" })],
    ["a form", 415, () => post("a=1", { "content-type": "application/x-www-form-urlencoded" })],
    ["no media type", 415, () => subject.client("POST /inputs/order", { body: Buffer.from(order) })],
    ["another charset", 415, () => post(order, { "content-type": "application/json; charset=latin1" })],
    ["another encoding", 415, () => post(order, { "content-encoding": "compress" })],
  ];
  for (const [name, status, send] of refused) {
    it(`answers ${status} to ${name}`, async () => {
      expect((await send()).status).to.equal(status);
    });
  }

  it("lists the faults of the query and of the body together, and quotes no value", async () => {
    const response = await post('[{"qty":"sensitive"}]', {}, "/order?rush=maybe");
    expect(faultsOf(response)).to.have.members(["query /rush", "body /0/productId", "body /0/qty"]);
    expect(response.text).not.to.match(/sensitive|maybe/);
  });

  it("tells an optional body that is missing from an empty object", async () => {
    const responses = [
      await subject.client("POST /inputs/optional"),
      await post("", {}, "/optional"),
      await post("{}", {}, "/optional"),
    ];
    expect(responses.map(({ body }) => body.given)).to.deep.equal([false, false, true]);
  });

  it("keeps the answer small where a long key has many faults", async () => {
    const body = gzipSync(JSON.stringify({ ["k".repeat(1_000_000)]: Array(100).fill("x") }));
    const { status, text } = await post(body, { "content-encoding": "gzip" }, "/tallies");
    expect(status).to.equal(400);
    expect(text.length).to.be.below(100_000);
  });
}
