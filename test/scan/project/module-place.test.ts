import { expect } from "chai";
import { outputOf, problemsOf } from "../../support/generate.js";
import { route, smallProject, tsconfig, Workspace } from "../../support/workspace.js";

const emitting = { "tsconfig.json": tsconfig({ outDir: "dist" }) };

async function modulePath(workspace: Workspace) {
  const { files } = await outputOf(workspace);
  return files[1].path.slice(workspace.folder.length + 1).replaceAll("\\", "/");
}

describe("the module's place without a rootDir", () => {
  it("is under the source's folder where the other place would move the output, and stays there", async () => {
    const workspace = smallProject(emitting);
    expect(await modulePath(workspace)).to.equal("src/openapi/api.ts");
    workspace.write({ "tools/seed.ts": "export {};" });
    expect(await modulePath(workspace)).to.equal("src/openapi/api.ts");
  });

  it("is beside the document where nothing would move", async () => {
    expect(await modulePath(smallProject({ ...emitting, "main.ts": "export {};" }))).to.equal("openapi/api.ts");
  });

  it("is under src where a tsconfig.build.json leaves the tests out, unless it is imported from elsewhere", async () => {
    const nestNew = {
      "tsconfig.json": tsconfig({ outDir: "dist" }),
      "tsconfig.build.json": { extends: "./tsconfig.json", exclude: ["test"] },
      "test/app.e2e-spec.ts": "export {};",
    };
    expect(await modulePath(smallProject(nestNew))).to.equal("src/openapi/api.ts");
    const importing = smallProject({ ...nestNew, "src/main.ts": 'export { api } from "../openapi/api.js";' });
    expect(await modulePath(importing)).to.equal("openapi/api.ts");
  });

  it("stays beside the document once it is there", async () => {
    const workspace = smallProject();
    expect(await modulePath(workspace)).to.equal("openapi/api.ts");
    workspace.write({ "tsconfig.json": tsconfig({ outDir: "dist" }, { include: ["src"] }) });
    expect(await modulePath(workspace)).to.equal("openapi/api.ts");
  });
});

describe("a project with only deno.json", () => {
  it("is told of a tsconfig that works", async () => {
    const workspace = new Workspace({
      "deno.json": {},
      "types.ts": "export type Trip = [speed: number];",
      "main.ts": `import type { Trip } from "./types.ts";\n${route("trip", "Trip")}`,
    });
    const [problem = ""] = await problemsOf(workspace);
    expect(problem).to.include("no-tsconfig").and.include("deno.json");
    workspace.write({ "tsconfig.json": /\{ "compilerOptions".*/.exec(problem)![0] });
    expect((await outputOf(workspace)).document.components.schemas).to.include.keys("Trip");
  });
});
