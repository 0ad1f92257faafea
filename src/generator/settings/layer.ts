import path from "node:path";
import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, type ParseError } from "jsonc-parser";
import type { Diagnostic, SourceLocation } from "../../diagnostics/diagnostic.js";
import { usageProblems } from "../../diagnostics/project-problems.js";
import { diagnose, locateInText } from "../../diagnostics/text-location.js";
import type { Settings } from "./settings.js";
import { validateSettings } from "./validate.js";

/** The settings of one source: the file, or the flags. */
export interface Layer {
  /** Empty if there are problems. */
  readonly settings: Settings;
  readonly problems: readonly Diagnostic[];
  /** What its paths are relative to. */
  readonly folder: string;
  readonly locate: (...keys: (string | number)[]) => SourceLocation | undefined;
}

export function fileLayer(file: string, text: string): Layer {
  return parseLayer(text, path.dirname(file), ({ offset, length }) => locateInText(file, text, offset, length));
}

export function optionsLayer(options: Settings, cwd: string): Layer {
  return parseLayer(JSON.stringify(options), cwd, () => undefined);
}

/** The absolute path that a setting names. Backslashes are separators, so that one file serves every system. */
export function pathIn(layer: Layer, key: "project" | "out" | "module" | "converters"): string | undefined {
  const value = layer.settings[key];
  return value === undefined ? undefined : path.resolve(layer.folder, value.replaceAll("\\", "/"));
}

function parseLayer(
  text: string,
  folder: string,
  place: (span: { offset: number; length: number }) => SourceLocation | undefined,
): Layer {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  const problems = error
    ? [diagnose(usageProblems.settingsSyntax(reasonOf(error)), place(error))]
    : (tree ? validateSettings(tree) : []).map(({ node, problem }) => diagnose(problem, place(node)));
  return {
    // The parser's objects have no prototype, which the clone gives them.
    settings: tree && problems.length === 0 ? structuredClone(getNodeValue(tree) as Settings) : {},
    problems,
    folder,
    locate: (...keys) => {
      const node = tree && findNodeAtLocation(tree, keys);
      return node && place(node);
    },
  };
}

function reasonOf({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
}
