import { expect } from "chai";
import { matchRoutes, type Registration } from "../../src/adapters/nest/matching.js";

function route(id: string, controller: string, path: string, versions?: string[]): any {
  const handler = { kind: "nest", controller, name: "list" };
  return { id, method: "GET", path, handler, nest: { path, versions, arguments: [] } };
}

function registered(controller: string, path: string, ...versions: string[]): Registration {
  return { verb: "GET", path, members: [{ controller, name: "list", versions } as any], routes: [] };
}

function match(routes: any[], ...registrations: Registration[]) {
  const differences = matchRoutes(routes, registrations);
  return [registrations.map((each) => each.routes.map(({ id }) => id).join()), differences];
}

describe("matching Nest's routes with the document's", () => {
  it("tells controllers of one name apart by their versions", () => {
    const routes = [route("old", "Trips", "/trips", ["1"]), route("new", "Trips", "/trips", ["2"])];
    expect(match(routes, registered("Trips", "/trips", "2"), registered("Trips", "/trips", "1"))).to.deep.equal([
      ["new", "old"],
      [],
    ]);
  });

  it("finds a class that a bundler renamed, and a wildcard that the platform respelled", () => {
    expect(match([route("files", "Files", "/files/*")], registered("a", "/files/{*path}"))).to.deep.equal([
      ["files"],
      [],
    ]);
  });

  it("gives a new handler no other's operation, and names what only one side has", () => {
    const routes = [route("trips", "Trips", "/trips"), route("cities", "Cities", "/cities")];
    expect(match(routes, registered("Trips", "/trips"), registered("Trips", "/v2/trips"))).to.deep.equal([
      ["trips", ""],
      ["GET /v2/trips is not in the document, and is left as it is", "GET /cities is documented, but not served"],
    ]);
  });
});
