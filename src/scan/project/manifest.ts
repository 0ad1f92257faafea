import type { Inputs } from "./inputs.js";

/** The text fields of a package.json, or of the like at another relative path, nearest to the folder. */
export function nearestManifest(inputs: Inputs, folder: string, name = "package.json"): ReadonlyMap<string, string> {
  const file = inputs.findUp(name, folder);
  const text = file === undefined ? undefined : inputs.read(file);
  try {
    const fields = Object.entries(JSON.parse(text ?? "{}") as Record<string, unknown>);
    return new Map(
      fields.filter((field): field is [string, string] => typeof field[1] === "string" && field[1] !== ""),
    );
  } catch {
    // The package manager reports a broken manifest; here it only supplies defaults.
    return new Map();
  }
}
