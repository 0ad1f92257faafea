import { readFileSync } from "node:fs";

/** A JSON file at the root of this package. The bundles of the build lie as deep below it as this file does. */
export function readPackageFile(name: "package.json" | "config.schema.json"): unknown {
  return JSON.parse(readFileSync(new URL(`../../${name}`, import.meta.url), "utf8"));
}
