import path from "node:path";
import type { InfoObject } from "openapi3-ts/oas31";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.js";
import { usageProblems } from "../../diagnostics/project-problems.js";
import { diagnose, hasErrors } from "../../diagnostics/text-location.js";
import { nearest } from "../../model/nearest.js";
import { defaultWireOptions, type WireOptions } from "../../model/wire-options.js";
import type { DocumentOptions } from "../../openapi/document.js";
import { isSourceFile } from "../../scan/project/file-kinds.js";
import type { Globs } from "../../scan/project/globs.js";
import type { Inputs } from "../../scan/project/inputs.js";
import { nearestManifest } from "../../scan/project/manifest.js";
import type { NestSettings, StyleSettings } from "../../scan/routes/style-settings.js";
import { findSettings, findTsconfig, holds } from "./discover.js";
import { optionsLayer, pathIn, type Layer } from "./layer.js";
import type { GenerateOptions, Settings } from "./settings.js";

/** What one run does: flags, file and defaults merged, with absolute paths. */
export interface Plan {
  readonly tsconfig: string;
  readonly globs: Globs | undefined;
  readonly converters: string | undefined;
  readonly documentPath: string;
  readonly placeModule: (rootDir: string | undefined) => string;
  readonly wire: WireOptions;
  readonly styles: StyleSettings;
  readonly omitsDiscover: boolean;
  readonly document: DocumentOptions & Required<Pick<Settings, "securitySchemes" | "security">>;
}

/** Gives nothing if the settings are at fault. */
export function planRun(options: GenerateOptions, inputs: Inputs, diagnostics: Diagnostic[]): Plan | undefined {
  const { cwd = ".", config, ...given } = options;
  delete given.check;
  const flags = optionsLayer(given, path.resolve(cwd));
  const file = findSettings(flags, config, inputs, diagnostics);
  diagnostics.push(...flags.problems, ...(file?.problems ?? []));
  if (diagnostics.length > 0) return undefined;
  const tsconfig = findTsconfig(flags, file, inputs, diagnostics);
  if (tsconfig === undefined) return undefined;

  const settings = { ...file?.settings, ...flags.settings };
  const sourceOf = (key: keyof Settings): Layer => (file && !(key in flags.settings) ? file : flags);
  const root = path.dirname(tsconfig);
  const out = pathIn(sourceOf("out"), "out") ?? path.join(root, "openapi");
  const module = pathIn(sourceOf("module"), "module");
  const patterns = [settings.controllers ?? []].flat();
  const { servers = [], tags = [], securitySchemes = {}, security = [], openapi: version = "3.1" } = settings;
  const { naming, nulls, dates, enums, unknownProperties, maxDepth } = { ...defaultWireOptions, ...settings };
  const plan: Plan = {
    tsconfig,
    globs: patterns.length > 0 ? { patterns, folder: sourceOf("controllers").folder } : undefined,
    converters: pathIn(sourceOf("converters"), "converters"),
    documentPath: path.join(out, settings.yaml ? "openapi.yaml" : "openapi.json"),
    placeModule: (rootDir) =>
      module ?? path.join(rootDir === undefined || holds(rootDir, out) ? out : path.join(rootDir, "openapi"), "api.ts"),
    wire: { naming, nulls, dates, enums, unknownProperties, maxDepth },
    omitsDiscover: settings.discover === undefined,
    styles: {
      discover: settings.discover ?? false,
      operationIds: settings.operationIds ?? "Class_method",
      nest: nestSettings(sourceOf("nest")),
    },
    document: {
      version,
      info: { ...packageInfo(inputs, root), ...settings.info },
      servers,
      tags,
      externalDocs: settings.externalDocs,
      extensions: Object.fromEntries(Object.entries(settings).filter(([key]) => key.startsWith("x-"))),
      securitySchemes,
      security,
    },
  };
  for (const [problem, key, ...within] of conflicts(settings, plan, inputs)) {
    diagnostics.push(diagnose(problem, sourceOf(key).locate(key, ...within)));
  }
  return hasErrors(diagnostics) ? undefined : plan;
}

function nestSettings({ settings: { nest }, folder }: Layer): NestSettings | undefined {
  if (nest?.envelope === undefined) return nest;
  return { ...nest, envelope: path.resolve(folder, nest.envelope.replaceAll("\\", "/")).replaceAll("\\", "/") };
}

type Conflict = [problem: Problem, key: keyof Settings, ...within: (string | number)[]];

/** What a schema cannot check: settings against each other and against the disk. */
function* conflicts(settings: Settings, { converters, document }: Plan, inputs: Inputs): Generator<Conflict> {
  const { invalidSetting, missingFile } = usageProblems;
  for (const key of ["module", "converters"] as const) {
    const value = settings[key];
    if (value !== undefined && !isSourceFile(value)) {
      yield [invalidSetting(key, "must name a TypeScript file, such as a .ts file"), key];
    } else if (key === "converters" && converters !== undefined && !inputs.isFile(converters)) {
      yield [missingFile("converters module", converters, '"converters"'), key];
    }
  }
  if (/\.(json|ya?ml)$/.test(settings.out ?? ""))
    yield [invalidSetting("out", "must name a folder, not a file"), "out"];
  if ("x-generator" in settings) {
    yield [invalidSetting("x-generator", "is the mark by which tuplewire knows its own document"), "x-generator"];
  }
  const schemes = Object.keys(document.securitySchemes);
  for (const name of schemes.filter((scheme) => scheme === "none" || !/^[\w.-]+$/.test(scheme))) {
    const requirement = 'must be named with letters, digits, ".", "_" and "-", and not "none"';
    yield [invalidSetting(`securitySchemes.${name}`, requirement), "securitySchemes", name];
  }
  const envelope = settings.nest?.envelope;
  if (envelope !== undefined && !/^.+#[^#/]+$/.test(envelope)) {
    const requirement = 'must name a file and a type, such as "src/result.ts#Result"';
    yield [invalidSetting("nest.envelope", requirement), "nest", "envelope"];
  }
  for (const [index, requirement] of document.security.entries()) {
    for (const name of Object.keys(requirement).filter((scheme) => !schemes.includes(scheme))) {
      const fault = `names the scheme "${name}", which "securitySchemes" does not declare`;
      yield [invalidSetting(`security[${index}]`, fault, nearest(name, schemes)), "security", index];
    }
  }
}

function packageInfo(inputs: Inputs, root: string): InfoObject {
  const manifest = nearestManifest(inputs, root);
  const description = manifest.get("description");
  return {
    title: manifest.get("name") ?? "API",
    version: manifest.get("version") ?? "0.0.0",
    ...(description !== undefined && { description }),
  };
}
