import { expect } from "chai";
import { RouteTable } from "../../src/http/route-table.js";

const lines = [
  "GET /",
  "GET /{a}/x",
  "GET /b/{c}",
  "POST /b/y",
  "GET /größe",
  "GET /f/{n}",
  "GET /f/{n}.json",
  "GET /f/v{n}-{m}:run",
  "HEAD /f/{n}",
];

const cases: [request: string, route?: string, values?: string[]][] = [
  ["GET /", "GET /", []],
  ["GET /b/x", "GET /b/{c}", ["x"]],
  ["GET /c/x", "GET /{a}/x", ["c"]],
  ["GET /b/y", "GET /b/{c}", ["y"]],
  ["GET /gr%c3%B6%C3%9Fe", "GET /größe", []],
  ["GET /f/a.json", "GET /f/{n}.json", ["a"]],
  ["GET /f/.json", "GET /f/{n}", [".json"]],
  ["GET /f/v1-2-3:run", "GET /f/v{n}-{m}:run", ["1-2", "3"]],
  ["GET /f/v-3:run", "GET /f/{n}", ["v-3:run"]],
  ["HEAD /f/a", "HEAD /f/{n}", ["a"]],
  ["HEAD /b/a", "GET /b/{c}", ["a"]],
  ["GET /f/%6Aa", "GET /f/{n}", ["%6Aa"]],
  ["GET /%62/y"],
  ["GET /B/y"],
  ["GET //x"],
  ["GET /b/"],
  ["GET /constructor"],
  ["PUT /b/y"],
  ["OPTIONS *"],
];

describe("RouteTable", () => {
  const targets = lines.map((line) => ({
    line,
    route: { method: line.split(" ")[0], path: line.split(" ")[1] } as any,
  }));
  const tables = [targets, targets.toReversed()].map((ordered) => new RouteTable(ordered, "exact"));

  for (const [request, route, values] of cases) {
    it(`gives ${request} to ${route ?? "no route"}, in either order of declaration`, () => {
      for (const table of tables) {
        const match = table.find(...(request.split(" ") as [string, string]));
        expect([match?.target.line, match?.values]).to.deep.equal([route, values]);
      }
    });
  }
});
