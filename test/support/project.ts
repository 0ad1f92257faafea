import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import ts from "typescript";
import { formatDiagnostic, type Diagnostic, type GenerateOptions } from "tuplewire/generator";
import { createGenerator } from "../../src/generator/generator.js";

/** File names and their text. One string alone is `api.ts`. A `tsconfig.json` among them replaces the usual one. */
export type Sources = string | Record<string, string>;

/** The settings of `generate`, and compiler options to add to the project's tsconfig. */
export type Settings = GenerateOptions & { compilerOptions?: Record<string, unknown> };

export interface Project {
  readonly directory: string;
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The diagnostics as the command prints them. */
  readonly report: string;
  /** Undefined after an error. */
  readonly document: any;
  readonly moduleText: string;
  /** Imports a file of the project, by default the generated module. */
  load(file?: string): Promise<any>;
  /** The compiler's errors in the sources and the generated module, under every strict flag. `changes` replace files. */
  typeCheck(changes?: Record<string, string>): string[];
}

const repository = fileURLToPath(new URL("../..", import.meta.url));
const modulePath = "openapi/api.ts";

const usualOptions = {
  target: "es2022",
  lib: ["es2023"],
  module: "nodenext",
  types: ["node"],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  paths: {
    tuplewire: [join(repository, "src/index.ts")],
    "tuplewire/runtime": [join(repository, "src/runtime/index.ts")],
    "tuplewire/express": [join(repository, "src/adapters/express/index.ts")],
    "tuplewire/fetch": [join(repository, "src/adapters/fetch/index.ts")],
    "tuplewire/fastify": [join(repository, "src/adapters/fastify/index.ts")],
    "tuplewire/nest": [join(repository, "src/adapters/nest/index.ts")],
  },
};

const strictestOptions = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
};

// These two keep the standard library and node_modules parsed from one project to the next.
const generate = createGenerator();
const parsed = new Map<string, ts.SourceFile | undefined>();

// Inside the repository, so that projects find its node_modules.
mkdirSync(join(repository, ".tmp"), { recursive: true });
const scratch = mkdtempSync(join(repository, ".tmp/projects-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Writes the sources to a new folder and runs the generator there. */
export async function generateProject(sources: Sources, settings: Settings = {}): Promise<Project> {
  const { compilerOptions: extraOptions, ...options } = settings;
  const compilerOptions = { ...usualOptions, ...extraOptions };
  const directory = mkdtempSync(join(scratch, "project-"));
  const files = {
    "package.json": JSON.stringify({ name: "example", version: "1.0.0", type: "module" }),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...(typeof sources === "string" ? { "api.ts": sources } : sources),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }

  const result = await generate({ cwd: directory, ...options });
  const [documentText, moduleText = ""] = ["document", "module"].map(
    (kind) => result.files.find((file) => file.kind === kind)?.content,
  );
  const roots = [...Object.keys(files).filter((name) => /\.[cm]?tsx?$/.test(name)), modulePath];
  return {
    directory,
    ok: result.ok,
    diagnostics: result.diagnostics,
    report: result.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { cwd: directory })).join("\n"),
    document: documentText && !options.yaml ? JSON.parse(documentText) : undefined,
    moduleText,
    load: (file = modulePath) => import(pathToFileURL(join(directory, file)).href),
    typeCheck: (changes = {}) => typeCheck(directory, [...roots, ...Object.keys(changes)], compilerOptions, changes),
  };
}

/** `generateProject` for sources that must be free of errors. */
export async function buildProject(sources: Sources, settings?: Settings): Promise<Project> {
  const project = await generateProject(sources, settings);
  if (!project.ok) throw new Error(`The project did not generate:\n${project.report}`);
  return project;
}

function typeCheck(directory: string, roots: string[], written: object, changes: Record<string, string>): string[] {
  const { options } = ts.convertCompilerOptionsFromJson({ ...strictestOptions, ...written }, directory);
  const host = ts.createCompilerHost(options);
  const { getSourceFile: read, fileExists } = host;
  host.getCurrentDirectory = () => directory;
  host.fileExists = (file) => relative(directory, file) in changes || fileExists(file);
  host.getSourceFile = (file, version) => {
    const name = relative(directory, file);
    // Users' compilers skip the module, so it is checked here.
    const text =
      name === modulePath ? (changes[name] ?? readFileSync(file, "utf8")).replace("// @ts-nocheck", "") : changes[name];
    if (text !== undefined) return ts.createSourceFile(file, text, version);
    if (file.startsWith(directory)) return read(file, version);
    if (!parsed.has(file)) parsed.set(file, read(file, version));
    return parsed.get(file);
  };
  const program = ts.createProgram(
    [...new Set(roots)].map((name) => join(directory, name)),
    options,
    host,
  );
  // Tests write enums and unused parameters freely; the flags against those are for the generated module alone.
  const onlyForModule = new Set([1294, 1484, 4111, 6133, 6138, 6192, 6196, 6198]);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(directory))
    .flatMap((file) => {
      const name = relative(directory, file.fileName);
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
        .filter(({ code }) => name === modulePath || !onlyForModule.has(code))
        .map(({ start = 0, code, messageText }) => {
          const { line } = file.getLineAndCharacterOfPosition(start);
          return `${name}:${line + 1} TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
        });
    });
}
