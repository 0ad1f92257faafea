import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { usageProblems } from "../../diagnostics/project-problems.js";
import { diagnose } from "../../diagnostics/text-location.js";
import type { Inputs } from "../../scan/project/inputs.js";
import { fileLayer, pathIn, type Layer } from "./layer.js";

const settingsName = "tuplewire.config.json";
const tsconfigName = "tsconfig.json";

/** The settings file: the one named, or else the nearest, unless that belongs to another project. */
export function findSettings(
  flags: Layer,
  config: string | undefined,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): Layer | undefined {
  const read = (file: string): Layer => fileLayer(file, inputs.read(file, "error") ?? "");
  if (config !== undefined) {
    const file = path.resolve(flags.folder, config);
    if (inputs.isFile(file)) return read(file);
    diagnostics.push(diagnose(usageProblems.missingFile("settings file", file, "--config")));
    return undefined;
  }
  const named = namedTsconfig(flags, inputs);
  const file = inputs.findUp(settingsName, named === undefined ? flags.folder : path.dirname(named));
  if (file === undefined) return undefined;
  const layer = read(file);
  const tsconfig = named ?? inputs.findUp(tsconfigName, flags.folder);
  if (tsconfig === undefined || holds(path.dirname(tsconfig), file)) return layer;
  // The file is above the tsconfig, where it may serve a neighbour or an enclosing project.
  const own = namedTsconfig(layer, inputs);
  if (own !== undefined) return path.dirname(own) === path.dirname(tsconfig) ? layer : undefined;
  return inputs.isFile(path.join(layer.folder, tsconfigName)) ? undefined : layer;
}

export function findTsconfig(
  flags: Layer,
  file: Layer | undefined,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): string | undefined {
  for (const layer of file ? [flags, file] : [flags]) {
    const named = namedTsconfig(layer, inputs);
    if (named === undefined) continue;
    if (inputs.isFile(named)) return named;
    const problem = usageProblems.missingFile("tsconfig", named, layer === flags ? "--project" : '"project"');
    diagnostics.push(diagnose(problem, layer.locate("project")));
    return undefined;
  }
  const folder = file?.folder ?? flags.folder;
  const beside = path.join(folder, tsconfigName);
  if (inputs.isFile(beside)) return beside;
  const nearest = inputs.findUp(tsconfigName, flags.folder) ?? inputs.findUp(tsconfigName, folder);
  if (nearest !== undefined) return nearest;
  const isDeno = ["deno.json", "deno.jsonc"].some((name) => inputs.findUp(name, flags.folder) !== undefined);
  diagnostics.push(diagnose(usageProblems.noTsconfig(flags.folder, isDeno)));
  return undefined;
}

export function holds(folder: string, entry: string): boolean {
  const relative = path.relative(folder, entry);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

function namedTsconfig(layer: Layer, inputs: Inputs): string | undefined {
  const named = pathIn(layer, "project");
  return named !== undefined && inputs.kindOf(named) === "folder" ? path.join(named, tsconfigName) : named;
}
