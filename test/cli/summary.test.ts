import { expect } from "chai";
import { summarize } from "../../src/cli/summary.js";
import { palette } from "../../src/diagnostics/palette.js";
import { generateIn } from "../support/generate.js";
import { smallProject } from "../support/workspace.js";

describe("the summary", () => {
  it("counts the discovered routes, and those with typed responses", async () => {
    const workspace = smallProject({
      "src/app.ts": `import express from "express";
        declare const stored: any;
        express()
          .get("/a", (req: any, res: any) => res.json({ a: 1 }))
          .get("/b", (req: any, res: any) => res.sendStatus(204))
          .get("/c", (req: any, res: any) => res.json({ stored }));`,
    });
    const result = await generateIn(workspace, { discover: true });
    expect(summarize(result, 5, palette(false))).to.match(
      /^Found 3 Express routes, 2 with typed responses\.\nWrote .* \(4 operations, 5 ms\)$/,
    );
  });

  it("writes nothing after a syntax error among discovered routes", async () => {
    const workspace = smallProject({
      "src/app.ts": `import express from "express"; express().get("/a", (req: any, res: any) => { res.json({ a: 1 );`,
    });
    const result = await generateIn(workspace, { discover: true });
    expect(result.diagnostics.map(({ code }) => code)).to.deep.equal(["syntax-error"]);
    expect(summarize(result, 5, palette(false))).to.equal("Found 1 error. Nothing was written.");
  });

  it("tells of a --discover that is forgotten, and names it in the cure for drift", async () => {
    const workspace = smallProject({
      "src/app.ts": `import express from "express"; express().get("/a", (req: any, res: any) => res.json({ a: 1 }));`,
    });
    const codes = async (options: object) => (await generateIn(workspace, options)).diagnostics.map(({ code }) => code);
    const drift = await generateIn(workspace, { discover: true, check: true });
    expect(summarize(drift, 5, palette(false))).to.include('Run "tuplewire generate --discover".');
    expect(await codes({ discover: true })).to.deep.equal([]);
    expect(await codes({ check: true })).to.deep.equal(["discover-omitted"]);
    expect(await codes({ check: true, discover: false })).to.deep.equal([]);
    expect(await codes({})).to.deep.equal(["discover-omitted"]);
    expect(await codes({})).to.deep.equal([]);
  });
});
