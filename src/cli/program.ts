import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { readPackageFile } from "../generator/package-file.js";
import { exitStatus, type ExitStatus } from "./exit-status.js";
import type { GenerateFlags } from "./generate-command.js";
import type { ServeFlags } from "./serve-command.js";

const generateExamples = `
Examples:
  tuplewire generate                        scan the nearest tsconfig's files, write openapi/
  tuplewire generate "src/routes/**/*.ts"   scan these files only
  tuplewire generate --discover             document an Express app as it is
  tuplewire generate --openapi 3.0 --yaml   write openapi/openapi.yaml in OpenAPI 3.0
  tuplewire generate --watch                generate again on every change
  tuplewire generate --check                in CI: fail if openapi/ is out of date`;

const serveExamples = `
Examples:
  tuplewire serve                           show the generated document
  tuplewire serve api.yaml --port 4000      show this one, on port 4000`;

const overview = `
Examples:
  tuplewire generate                        write openapi/openapi.json and openapi/api.ts
  tuplewire generate --check                in CI: fail if they are out of date
  tuplewire serve                           browse the document in Swagger UI

Settings are optional, in tuplewire.config.json.
Exit status: 0 done, 1 errors in the source or drift, 2 wrong usage.`;

/** Each command is imported only when it runs, so that help and wrong usage never wait for the compiler. */
export async function runProgram(words: readonly string[]): Promise<ExitStatus> {
  let status: ExitStatus = exitStatus.done;
  const { version } = readPackageFile("package.json") as { version: string };
  const program = new Command("tuplewire")
    .description("OpenAPI documents, serializers and parsers from TypeScript types.")
    .version(version, "-v, --version", "print the version")
    .showHelpAfterError("Add --help to see the usage.")
    .addHelpText("after", overview)
    .exitOverride();

  program
    .command("generate")
    .description("write the OpenAPI document and the TypeScript module")
    .argument("[globs...]", "files to scan for routes (default: those of the tsconfig, but tests)")
    .option("-p, --project <tsconfig>", "the tsconfig or its folder (default: the nearest tsconfig.json)")
    .option("-c, --config <file>", "the settings (default: the project's tuplewire.config.json)")
    .option("-o, --out <folder>", "the folder of the document (default: openapi)")
    .option("--module <file>", "the generated module (default: api.ts beside the document)")
    .addOption(new Option("--openapi <version>", "the OpenAPI version (default: 3.1)").choices(["3.0", "3.1", "3.2"]))
    .option("--discover", "also document the Express routes that have no @route comment")
    .option("--yaml", "write openapi.yaml instead of openapi.json")
    .addOption(new Option("--check", "write nothing; say what changed and exit 1 if out of date").conflicts("watch"))
    .option("-w, --watch", "generate again whenever the source or the settings change")
    .addHelpText("after", generateExamples)
    .action(async (globs: string[], flags: GenerateFlags) => {
      const { runGenerate } = await import("./generate-command.js");
      status = await runGenerate(globs, flags);
    });

  program
    .command("serve")
    .description("show the document in Swagger UI")
    .argument("[document]", "a JSON or YAML document (default: the generated one)")
    .option("--port <number>", "the port; 0 takes any free one", parsePort, 8080)
    .option("--host <address>", "the address to listen on", parseHost, "127.0.0.1")
    .addHelpText("after", serveExamples)
    .action(async (document: string | undefined, flags: ServeFlags) => {
      const { runServe } = await import("./serve-command.js");
      status = await runServe(document, flags);
    });

  try {
    await program.parseAsync(words, { from: "user" });
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? exitStatus.done : exitStatus.wrongUsage;
  }
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a whole number from 0 to 65535.");
}

/** To Node an empty host means every interface, which an unset shell variable must not bring about. */
function parseHost(text: string): string {
  if (text.trim() !== "") return text;
  throw new InvalidArgumentError("The address must not be empty.");
}
