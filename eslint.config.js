import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";
import { noCircles } from "./scripts/no-circles.js";

/** The folders of src that each one may import. */
const layers = {
  cli: ["generator", "diagnostics", "adapters"],
  generator: ["scan", "openapi", "codegen", "model", "diagnostics"],
  scan: ["model", "diagnostics", "runtime"],
  openapi: ["model", "runtime"],
  codegen: ["model", "runtime"],
  diagnostics: ["model"],
  model: ["runtime"],
  adapters: ["http", "runtime"],
  http: ["runtime"],
  runtime: [],
};

const routeStyles = ["typed", "express", "nest"];

/** A route style knows no other, and what the styles share knows none. */
function noStyles(styles) {
  return { regex: `^(\\.\\.?/)+(routes/)?(${styles.join("|")})/`, message: "Route styles meet only in scan-api.ts." };
}

const standalone = { regex: "^[^.]", message: "This code has no dependency and no Node import." };

function patternsFor(folder, allowed) {
  const forbidden = Object.keys(layers).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join("|")})/`,
      message: `src/${folder} may import only: ${allowed.join(", ") || "itself"}.`,
    },
    { regex: "^tuplewire(/|$)", message: "Source imports its own parts by relative path." },
  ];
  if (folder !== "scan") {
    patterns.push({ regex: "^(ts-morph|@ts-morph/.*|typescript)$", message: "Only src/scan imports the compiler." });
  }
  return folder === "runtime" || folder === "http" ? [...patterns, standalone] : patterns;
}

function restrictImports(files, patterns) {
  // The first rule does not see `import()`. A selector's expression cannot hold a slash.
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression > Literal[value=/${regex.replaceAll("/", "\\x2F")}/]`,
    message,
  }));
  return {
    files: [files],
    rules: { "no-restricted-imports": ["error", { patterns }], "no-restricted-syntax": ["error", ...dynamic] },
  };
}

export default defineConfig(
  globalIgnores(["**/dist", "**/.tmp", "**/openapi/api.ts", "test/**/fixtures"]),
  js.configs.recommended,
  {
    files: ["**/*.{js,mjs,cjs}"],
    languageOptions: {
      globals: Object.fromEntries(
        ["Buffer", "URL", "TextDecoder", "console", "fetch", "performance", "process", "setTimeout"].map((name) => [
          name,
          "readonly",
        ]),
      ),
    },
  },
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["src/**/*.ts", "sample-api/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    // Chai's assertions are expressions, and tests handle generated code, which has no types here.
    files: ["test/**/*.ts"],
    rules: { "@typescript-eslint/no-unused-expressions": "off", "@typescript-eslint/no-explicit-any": "off" },
  },
  Object.entries(layers).map(([folder, allowed]) => restrictImports(`src/${folder}/**`, patternsFor(folder, allowed))),
  {
    files: ["src/**/*.ts"],
    plugins: { local: { rules: { "no-circles": noCircles } } },
    rules: { "local/no-circles": "error" },
  },
  restrictImports("src/scan/routes/**", [...patternsFor("scan", layers.scan), noStyles(routeStyles)]),
  routeStyles.map((style) =>
    restrictImports(`src/scan/routes/${style}/**`, [
      ...patternsFor("scan", layers.scan),
      noStyles(routeStyles.filter((other) => other !== style)),
    ]),
  ),
  restrictImports("src/adapters/fetch/**", [...patternsFor("adapters", layers.adapters), standalone]),
  restrictImports("src/index.ts", [
    { regex: "^(?!\\./(http|runtime)/)", message: "The main entry loads no dependency." },
  ]),
);
