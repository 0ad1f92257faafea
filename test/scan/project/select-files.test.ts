import { expect } from "chai";
import { outputOf, problemsOf } from "../../support/generate.js";
import { route, smallProject, tsconfig, Workspace } from "../../support/workspace.js";

describe("choosing the files to scan", () => {
  const workspace = smallProject({
    "tsconfig.json": tsconfig({}, { exclude: ["extra"] }),
    "src/trip.test.ts": route("a"),
    "src/trip.spec.ts": route("b"),
    "src/__tests__/c.ts": route("c"),
    "src/app.e2e-spec.ts": route("e"),
    "test/d.ts": route("d"),
    "src/[id]/stop.ts": route("stop", "Stop"),
    "src/globals.ts": "export {};\ndeclare global { type Stop = [name: string]; }",
    "extra/bus.ts": route("bus"),
  });
  const cases: [string[], string[]][] = [
    [[], ["/stop", "/trip"]],
    [["src\\**\\*.ts"], ["/stop", "/trip"]],
    [["src/[id]/stop.ts"], ["/stop"]],
    [["src/[id]/*.ts"], ["/stop"]],
    [["src", "!src/[id]"], ["/trip"]],
    [["src/trip.ts", "extra/bus.ts", "!extra/*.ts"], ["/trip"]],
    [["./extra"], ["/bus"]],
    [["{src,extra}/*.ts"], ["/bus", "/trip"]],
    [["src", "!**/trip.ts"], ["/stop"]],
    [[workspace.path("extra/*.ts")], ["/bus"]],
  ];
  for (const [index, [controllers, paths]] of cases.entries()) {
    it(`finds ${paths.join(" and ")} with globs ${index}`, async () => {
      expect((await outputOf(workspace, { controllers })).document.paths).to.have.keys(paths);
    });
  }

  it("takes no file for a test because of a word in its name or a folder above the project", async () => {
    const files = { "tsconfig.json": tsconfig(), "speed-test.ts": route("speed"), "api-spec.ts": route("spec") };
    const project = new Workspace(files, new Workspace().path("__tests__/my app (1)"));
    for (const controllers of [[], [project.path("*.ts")]]) {
      expect((await outputOf(project, { controllers })).document.paths).to.have.keys("/speed", "/spec");
    }
  });

  it("finds what a listed entry point imports, unless that is excluded or outside the project", async () => {
    const outer = new Workspace({
      "app/tsconfig.json": tsconfig({}, { files: ["main.ts"], exclude: ["legacy"] }),
      "app/main.ts": 'import "./[id]/trip.js";\nimport "./legacy/bus.js";\nimport "../other/car.js";',
      "app/[id]/trip.ts": route("trip"),
      "app/unused.ts": route("unused"),
      "app/legacy/bus.ts": route("bus"),
      "other/car.ts": route("car"),
    });
    expect((await outputOf(outer, { project: "app" })).document.paths).to.have.keys("/trip");
  });

  it("reports a glob that matches nothing, even beside one that does", async () => {
    const [problem] = await problemsOf(workspace, { controllers: ["src", "scr/*.ts"] });
    expect(problem).to.include('unmatched-glob: No TypeScript file matches "scr/*.ts"');
  });
});
