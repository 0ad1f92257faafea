// Tools such as tsx and swc run code that TypeScript would refuse, so an adapter looks at what it is given.
import type { Api } from "../runtime/api.js";
import { checkFormat } from "../runtime/format.js";

export const serverOptions = ["authenticate", "onError", "mapError", "limits"];
export const observeOptions = ["mode", "onMismatch"];
export const pageOptions = ["swaggerOptions", "customSiteTitle", "customCss"];

function describeMistake(given: unknown): string {
  if (given === undefined || given === null) return String(given);
  if (typeof given !== "object") return `a ${typeof given}`;
  if ("openapi" in given) return "the document";
  if ("api" in given) return "the whole module";
  return "httpVersion" in given ? "a request: call the function, and mount its result" : "another object";
}

/** Throws unless this is the `api` of a generated module that this runtime can read. */
export function checkApi(api: Api): void {
  const given: unknown = api;
  if (typeof given === "object" && given !== null && "format" in given) return checkFormat(api.format);
  throw new TypeError(
    `The first argument must be \`api\`, but it is ${describeMistake(given)}. ` +
      "Write `import { api } from` the api.ts that `tuplewire generate` wrote.",
  );
}

/** It only warns, since one object may hold the options of several adapters, or the app's own beside them. */
export function checkOptions(adapter: string, options: object | undefined, known: readonly string[]): void {
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value === undefined || known.includes(name)) continue;
    console.warn(`tuplewire: ${adapter} ignores the option "${name}". Its options are ${known.join(", ")}.`);
  }
}
