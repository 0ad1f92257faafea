import type { Problem } from "./diagnostic.js";

const didYouMean = (suggestion: string | undefined, otherwise: string): string =>
  suggestion === undefined ? otherwise : `Did you mean "${suggestion}"?`;

/** Problems with how tuplewire was called or set up. The command exits with status 2 on these. */
export const usageProblems = {
  noTsconfig: (folder: string, isDeno = false): Problem => ({
    code: "no-tsconfig",
    message: `There is no tsconfig.json in ${folder} or any folder above it.`,
    hint: isDeno
      ? [
          "tuplewire does not read deno.json. Put a tsconfig.json beside it, with",
          '{ "compilerOptions": { "module": "preserve", "strict": true, "allowImportingTsExtensions": true, "noEmit": true } }',
          'and set "nodeModulesDir": "auto" in deno.json, so that the types of packages are on disk.',
        ].join("\n")
      : 'Run tuplewire inside your project, name the file with --project, or create one with "npx tsc --init".',
  }),
  missingFile: (role: string, file: string, cure: string): Problem => ({
    code: "missing-file",
    message: `The ${role} ${file} does not exist.`,
    hint: `Correct ${cure}.`,
  }),
  settingsSyntax: (reason: string): Problem => ({
    code: "settings-syntax",
    message: `The settings are not valid JSON: ${reason}.`,
    hint: "Keys and strings take straight double quotes. Comments and trailing commas are allowed.",
  }),
  unknownSetting: (name: string, suggestion: string | undefined, known: readonly string[]): Problem => ({
    code: "unknown-setting",
    message: `There is no setting "${name}".`,
    hint: didYouMean(suggestion, `The keys here are ${known.join(", ")}.`),
  }),
  invalidSetting: (name: string, requirement: string, suggestion?: string): Problem => ({
    code: "invalid-setting",
    message: `${name === "" ? "The settings" : `"${name}"`} ${requirement}.`,
    hint: didYouMean(suggestion, "node_modules/tuplewire/config.schema.json describes every setting."),
  }),
};

const usageCodes = ["no-tsconfig", "missing-file", "settings-syntax", "unknown-setting", "invalid-setting"];

export function isUsageProblem(problem: Problem): boolean {
  return usageCodes.includes(problem.code);
}

function undiscovered(count: number): string {
  const routes = count === 1 ? "is 1 Express route" : `are ${count} Express routes`;
  return `There ${routes} with no @route comment. To document Express routes as they are, add --discover.`;
}

/** Problems with the project's files and with the output. */
export const projectProblems = {
  invalidTsconfig: (reason: string): Problem => ({
    code: "invalid-tsconfig",
    message: reason,
    hint: "Correct the tsconfig. If it extends a package, install the project's dependencies first.",
  }),
  ignoredOption: (reason: string, compilerVersion: string): Problem => ({
    code: "ignored-option",
    severity: "warning",
    message: reason,
    hint: `tuplewire reads the project with TypeScript ${compilerVersion}, and goes on without this option.`,
  }),
  syntaxError: (reason: string): Problem => ({
    code: "syntax-error",
    message: reason,
    hint: "Types cannot be read reliably from a file that does not parse. Correct the syntax.",
  }),
  unreachedSyntaxError: (reason: string): Problem => ({
    code: "syntax-error",
    severity: "warning",
    message: reason,
    hint: "No file with routes imports this one, so generation goes on.",
  }),
  badEncoding: (severity: "error" | "warning"): Problem => ({
    code: "bad-encoding",
    severity,
    message: "This file is neither UTF-8 nor UTF-16, so this character cannot be read.",
    hint: "Save the file as UTF-8.",
  }),
  unreadableFile: (file: string, reason: string): Problem => ({
    code: "unreadable-file",
    message: `${file} cannot be read: ${reason}.`,
    hint: "Check the file's permissions.",
  }),
  unmatchedGlob: (glob: string, folder: string): Problem => ({
    code: "unmatched-glob",
    message: `No TypeScript file matches "${glob}" in ${folder}.`,
    hint: "Correct the pattern, or give none to scan every file of the tsconfig.",
  }),
  noRoutes: (fileCount: number, source: string, expressRoutes = 0): Problem => ({
    code: "no-routes",
    message: `No routes were found in the ${fileCount} ${fileCount === 1 ? "file" : "files"} of ${source} (tests left out).`,
    hint: [
      ...(expressRoutes > 0 ? [undiscovered(expressRoutes)] : []),
      'Put @Controller() on a class and @Get() on a method, both imported from "tuplewire",',
      "or /** @route GET /path */ on an exported function, or /** @schema */ on an exported type.",
      'If the routes are elsewhere, name their files: tuplewire generate "src/**/*.ts"',
    ].join("\n"),
  }),
  discoverOmitted: (file: string): Problem => ({
    code: "discover-omitted",
    severity: "warning",
    message: `${file} was made with --discover. Without it, routes that have no @route comment are left out, and conform no longer checks or guards them.`,
    hint: 'Run again with --discover, or put "discover": true in tuplewire.config.json.',
  }),
  foreignFile: (file: string, flag: string): Problem => ({
    code: "foreign-file",
    message: `${file} was not written by tuplewire, so it is not replaced.`,
    hint: `Move or delete it, or choose another place with ${flag}.`,
  }),
  writeFailed: (file: string, reason: string): Problem => ({
    code: "write-failed",
    message: `${file} cannot be written: ${reason}.`,
    hint: "Check the folder and its permissions, or choose another place with --out or --module.",
  }),
};

export const serveProblems = {
  noDocument: (place: string): Problem => ({
    code: "no-document",
    message: `There is no OpenAPI document at ${place}.`,
    hint: 'Run "tuplewire generate" first, or name the document: tuplewire serve path/to/openapi.json',
  }),
  invalidDocument: (file: string, reason: string): Problem => ({
    code: "invalid-document",
    message: `${file} cannot be read as an OpenAPI document: ${reason}`,
    hint: 'Correct it, or write it anew with "tuplewire generate".',
  }),
  portInUse: (port: number, host: string): Problem => ({
    code: "port-in-use",
    message: `Port ${port} on ${host} is already in use.`,
    hint: "Choose another with --port, or any free one with --port 0.",
  }),
  cannotListen: (host: string, reason: string): Problem => ({
    code: "cannot-listen",
    message: `The server cannot listen on ${host}: ${reason}`,
    hint: "Give --host an address of this machine, and --port a number above 1023.",
  }),
};
