import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { globSync } from "tinyglobby";

rmSync("dist", { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const { status } = spawnSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" });
if (status !== 0) process.exit(1);

const commonJs = {
  format: "cjs",
  platform: "node",
  target: "node20.19",
  supported: { "dynamic-import": false },
  logOverride: { "empty-import-meta": "silent" },
};

/** Each use of `ts.something` would go through two getters, so the bundles read a plain copy. */
const plainCompiler = {
  name: "plain-compiler",
  setup(builder) {
    const contents =
      'import { Project, ts as getters } from "ts-morph"; const ts = { ...getters }; export { Project, ts };';
    builder.onResolve({ filter: /^ts-morph$/, namespace: "file" }, ({ path }) => ({ path, namespace: "plain" }));
    builder.onLoad({ filter: /^ts-morph$/, namespace: "plain" }, () => ({ contents, resolveDir: "." }));
  },
};
const bundle = {
  ...commonJs,
  bundle: true,
  packages: "external",
  plugins: [plainCompiler],
  define: { "import.meta": "importMeta" },
  banner: { js: '"use strict";\nconst importMeta = { url: require("node:url").pathToFileURL(__filename).href };' },
};

// A CommonJS bundle starts sooner than the same code as ES modules, whose loader also lexes all of ts-morph.
const entryPoints = ["src/cli/main.ts", "src/cli/generator-bundle.ts"];
await build({ ...bundle, entryPoints, external: ["./generator-bundle.js"], outdir: "dist/cli" });

// Node loads the ES modules for `require` too, by the "module-sync" condition. This copy is for the tools that cannot,
// such as Jest, and TypeScript under `module: node16`.
const declarations = globSync(["*.d.ts", "!(scan|codegen)/**/*.d.ts", "scan/**/style-settings.d.ts"], { cwd: "dist" });
for (const file of declarations) cpSync(`dist/${file}`, `dist/cjs/${file}`);
await build({ ...commonJs, entryPoints: globSync("src/{index.ts,{runtime,http,adapters}/**}"), outdir: "dist/cjs" });
await build({ ...bundle, entryPoints: ["src/generator/index.ts"], outfile: "dist/cjs/generator.js" });

for (const folder of ["cli", "cjs"]) writeFileSync(`dist/${folder}/package.json`, '{ "type": "commonjs" }\n');
