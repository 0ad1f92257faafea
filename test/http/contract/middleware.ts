import { expect } from "chai";
import type { Subject } from "../support/contract-subject.js";

export function middleware(subject: Subject) {
  const note = async (headers: Record<string, string>) => {
    const init = { method: "POST", body: '{"text":"a"}', headers: { "content-type": "application/json", ...headers } };
    const response = await fetch(`${subject.base}/secured/notes`, init);
    return { status: response.status, trail: response.headers.get("x-trail"), text: await response.text() };
  };
  const authorization = "Bearer good";

  it("runs the controller's first, then the operation's in order, then the handler", async () => {
    expect(await note({ authorization })).to.include({ status: 200, trail: "class;first;second;" });
  });

  it("runs before the authenticator, and may answer in its place", async () => {
    expect(await note({})).to.include({ status: 401, trail: "class;first;second;" });
    expect(await note({ authorization: "Bearer crash", "x-stop": "first" })).to.include({
      status: 429,
      trail: "class;first;",
    });
    expect((await subject.observe()).errors).to.deep.equal([]);
  });

  it("runs for no other route, and for HEAD as for GET", async () => {
    const trailOf = async (line: string) => (await subject.client(line)).headers.get("x-trail");
    expect([await trailOf("HEAD /secured/open"), await trailOf("GET /scoped")]).to.deep.equal(["class;", null]);
  });

  it("answers its HttpError, and an error that mapError knows, with a problem", async () => {
    const problemOf = async (how: string) => JSON.parse((await note({ authorization, "x-stop": how })).text);
    expect(await problemOf("refuse")).to.include({ title: "Forbidden", detail: "Not from here." });
    expect(await problemOf("own")).to.include({ title: "Gone", detail: "Closed." });
  });

  it("lets no request past one that fails", async () => {
    expect(await note({ authorization, "x-stop": "crash" })).to.include({ status: 500 });
  });
}
