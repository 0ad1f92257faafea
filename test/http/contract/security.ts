import { expect } from "chai";
import type { Subject } from "../support/contract-subject.js";

const basic = (pair: string) => ({ authorization: `Basic ${Buffer.from(pair).toString("base64")}` });

const attempts: [target: string, headers: Record<string, string>, status: number, user?: string][] = [
  ["/open", {}, 204],
  ["/optional", {}, 200, "nobody"],
  ["/optional", { authorization: "bearer good" }, 200, "ada"],
  ["/optional", { authorization: "Bearer bad" }, 401],
  ["/optional", { authorization: "Bearer crash" }, 500],
  ["/any", {}, 401],
  ["/any", basic("zoë:a:b"), 200, "zoë"],
  ["/any", basic("zoë:wrong"), 401],
  ["/any", { authorization: "Basic %%%" }, 401],
  ["/any", { ...basic("zoë:wrong"), "x-key": "k 1" }, 200, "key holder"],
  ["/any?key=k+1", {}, 200, "key holder"],
  ["/any?key=wrong&key=k+1", {}, 401],
  ["/any", { cookie: "a=b; session=k%201" }, 200, "key holder"],
  ["/guest", {}, 200, "nobody"],
  ["/guest", { authorization: "Basic /zph" }, 401],
  ["/guest", { authorization: "Basic %%%" }, 401],
  ["/guest?key=k+1&key=k+1", {}, 401],
  ["/guest?key[a]=k+1", {}, 401],
  ["/guest?key=%ff", {}, 401],
  ["/both", { authorization: "Bearer good", "x-key": "k 1" }, 200, '["ada",{"bearer":"ada","headerKey":"key holder"}]'],
  ["/both", { authorization: "Bearer good" }, 401],
  ["/both", { "x-key": "k 1" }, 401],
  ["/both", { authorization: "Bearer good", "x-key": "wrong" }, 401],
  ["/scoped", { authorization: "Bearer write" }, 204],
  ["/scoped", { authorization: "Bearer read" }, 403],
  ["/scoped", { authorization: "Bearer" }, 401],
  ["/scoped", { authorization: "Basic write" }, 401],
];

export function security(subject: Subject) {
  for (const [target, headers, ...expected] of attempts) {
    it(`answers ${expected[0]} to ${target} with ${JSON.stringify(headers)}`, async () => {
      const { status, body } = await subject.client(`GET /secured${target}`, { headers });
      expect([status, body?.user]).to.deep.equal([expected[0], expected[1]]);
    });
  }

  it("applies the class's scheme, and hands over the principal", async () => {
    const note = (headers = {}) => subject.client("POST /secured/notes", { json: { text: "hi" }, headers });
    expect((await note({ authorization: "Bearer good" })).body).to.deep.equal({ user: "ada", text: "hi" });
    expect((await note()).headers.get("www-authenticate")).to.equal('Bearer realm="bearer"');
  });

  it("guards HEAD like GET", async () => {
    expect((await subject.client("HEAD /secured/any")).status).to.equal(401);
  });
}
