import { expect } from "chai";
import { faultsOf } from "../support/checked-client.js";
import type { Subject } from "../support/contract-subject.js";

const thirty = Array.from({ length: 30 }, (_, index) => index);

const accepted: [target: string, body: unknown][] = [
  ["/trips/7", { id: 7 }],
  ["/trips/7/", { id: 7 }],
  ["/trips/latest", { latest: true }],
  ["/trips/latest/stops/a%2Fb+%C3%A9", { id: "latest", name: "a/b+é" }],
  ["/files/a.tar.gz", { name: "a.tar", type: "gz" }],
  ["/files/a%2Eb.c%2Ed", { name: "a.b", type: "c.d" }],
  ["/files/a%0A.b.", { name: "a\n", type: "b." }],
  ["/rest/a", { key: "a" }],
  ["/rest/a/b%20c/%2525.txt", { key: "a/b c/%25.txt" }],
  ["/rest/a/info", { folder: "a" }],
  ["/größe/3x4:crop", { width: 3, height: 4 }],
  ["/tagged/a,b%2Cc", { tags: ["a", "b,c"] }],
  ["/scalars", { limit: 20 }],
  ["/scalars?paid=false&zip=007&max=-1.5e2&limit=3", { paid: false, zip: "007", max: -150, limit: 3 }],
  ["/scalars?paid=TRUE&zip=a+b%2B", { paid: true, zip: "a b+", limit: 20 }],
  ["/scalars?paid=0&zip=&unknown=%zz", { paid: false, zip: "", limit: 20 }],
  ["/scalars?gear=4&size=all", { gear: 4, size: "all", limit: 20 }],
  ["/scalars?gear=Reverse&size=5", { gear: -1, size: 5, limit: 20 }],
  ["/rich?since=2024-02-29T10:00:00Z&count=9007199254740993", { year: 2024, next: "9007199254740994" }],
  ["/lists?floor=3", { floor: [3] }],
  [`/lists?${thirty.map((floor) => `floor=${floor}`).join("&")}`, { floor: thirty }],
  ["/lists?floor=1,2,3&tag=a,b", { floor: [1, 2, 3], tag: ["a,b"] }],
  ["/lists?floor[]=1&floor[]=2&tag[1]=b&tag[0]=a", { floor: [1, 2], tag: ["a", "b"] }],
  ["/group?price[min]=1&price%5Bmax%5D=9", { price: { min: 1, max: 9 } }],
  ["/group?span[to]=2&span[from]=1&word=x&other=1", { span: [1, 2], word: "x" }],
  ["/group?price[__proto__][min]=1&__proto__[word]=x&constructor[prototype][word]=x", { price: {} }],
];

const refused: [target: string, faults: string[]][] = [
  ["/trips/1.5", ["path /id"]],
  ["/scalars?max=", ["query /max"]],
  ["/scalars?max=0x10", ["query /max"]],
  ["/scalars?max=1e999", ["query /max"]],
  ["/scalars?max=%201", ["query /max"]],
  ["/scalars?paid=yes&gear=2&limit=9007199254740993", ["query /paid", "query /gear", "query /limit"]],
  ["/scalars?zip=1&zip=2", ["query /zip"]],
  ["/scalars?zip[a]=1", ["query /zip"]],
  ["/scalars?zip=%", ["query /zip"]],
  [`/scalars?${"a=1&".repeat(51)}`, ["query"]],
  ["/rich?since=2023-02-29T10:00:00Z", ["query /since", "query /count"]],
  ["/lists?floor=1,x,3", ["query /floor/1"]],
  ["/group?price[min]=low&span[from]=1", ["query /price/min", "query /span/to"]],
  ["/group?price=1", ["query /price"]],
];

export function parameters(subject: Subject) {
  for (const [target, body] of accepted) {
    it(`reads ${target.slice(0, 70)}`, async () => {
      expect((await subject.client(`GET /inputs${target}`)).body).to.deep.equal(body);
    });
  }

  for (const [target, faults] of refused) {
    it(`refuses ${target.slice(0, 70)}`, async () => {
      expect(faultsOf(await subject.client(`GET /inputs${target}`))).to.deep.equal(faults);
    });
  }

  it("reads headers and cookies", async () => {
    const headers = { "x-count": "2", "x-ids": "1, 2", cookie: 'theme="a%20b"; visits=3; visits=4; other=%' };
    expect((await subject.client("GET /inputs/request", { headers })).body).to.deep.equal({
      headers: { "X-Count": 2, "X-Ids": [1, 2] },
      cookies: { theme: "a b", visits: 3 },
    });
  });

  it("reads every item of a list in a cookie", async () => {
    for (const cookie of ["tags=a%20b; tags=c", "tags=a%20b&tags=c"]) {
      expect((await subject.client("GET /inputs/jar", { headers: { cookie } })).body.tags).to.deep.equal(["a b", "c"]);
    }
  });

  it("matches no route where a parameter or the rest of the path is empty", async () => {
    for (const path of ["/rest/", "/trips//stops/a"]) {
      expect((await fetch(`${subject.base}/inputs${path}`)).status, path).to.equal(404);
    }
  });

  it("names the header and the cookie at fault", async () => {
    const response = await subject.client("GET /inputs/request", { headers: { cookie: "visits=many" } });
    expect(faultsOf(response)).to.deep.equal(["header /X-Count", "cookie /visits"]);
  });

  it("gives a context", async () => {
    const { body, headers } = await subject.client("GET /inputs/context");
    expect(body).to.deep.equal({ hasRequest: true, aborted: false });
    expect([headers.get("x-trace"), headers.getSetCookie()]).to.deep.equal(["abc", ["a=1", "b=2"]]);
  });

  it("calls a @route function", async () => {
    expect((await subject.client("GET /functions/hi")).text).to.equal('{"word":"HI"}');
  });

  it("makes a controller for each request", async () => {
    const [first, second] = [await subject.client("GET /scoped"), await subject.client("GET /scoped")];
    expect(second.body.serial).to.equal(first.body.serial + 1);
  });
}

/** Fastify's router refuses such a path itself, before any route is chosen. */
export function brokenPaths(subject: Subject) {
  it("names the parameter whose escapes are broken", async () => {
    expect(faultsOf(await subject.client("GET /inputs/trips/%zz"))).to.deep.equal(["path /id"]);
    expect(faultsOf(await subject.client("GET /inputs/trips/1/stops/%E0%A4"))).to.deep.equal(["path /name"]);
  });
}
