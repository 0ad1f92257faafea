import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders of src that each one may import. */
const layers = {
  cli: ["generator", "diagnostics", "adapters", "http"],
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

function restrictImports(folder, allowed) {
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
  if (folder === "runtime" || folder === "http") {
    patterns.push({ regex: "^[^.]", message: `src/${folder} has no dependency and no Node import.` });
  }
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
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
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    // Chai's assertions are expressions, and tests handle generated code, which has no types here.
    files: ["test/**/*.ts"],
    rules: { "@typescript-eslint/no-unused-expressions": "off", "@typescript-eslint/no-explicit-any": "off" },
  },
  Object.entries(layers).map(([folder, allowed]) => restrictImports(folder, allowed)),
);
