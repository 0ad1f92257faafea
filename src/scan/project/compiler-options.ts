import { ts } from "ts-morph";
import type { Inputs } from "./inputs.js";
import { nearestManifest } from "./manifest.js";

// eslint-disable-next-line @typescript-eslint/no-deprecated -- Projects on TypeScript 5 still resolve this way.
const node10 = ts.ModuleResolutionKind.Node10;

/** What to change in a project's options so that its types read as they were written. */
export function scanningOptions(options: ts.CompilerOptions, inputs: Inputs, folder: string): ts.CompilerOptions {
  const installed = nearestManifest(inputs, folder, "node_modules/typescript/package.json").get("version");
  const hasOldDefaults = installed !== undefined && Number.parseInt(installed) < 6;
  const isCommonJs = (options.module ?? ts.ModuleKind.CommonJS) === ts.ModuleKind.CommonJS;
  const target = options.target ?? ts.ScriptTarget.Latest;
  return {
    ...(hasOldDefaults && { strict: options.strict ?? false }),
    ...(hasOldDefaults && isCommonJs && { moduleResolution: options.moduleResolution ?? node10 }),
    // Without it the checker drops a written `| null`.
    strictNullChecks: true,
    // With strictNullChecks alone, `const rows = []` would be a never[].
    noImplicitAny: true,
    // Before TypeScript 6, every package of @types was loaded unless the project listed some.
    types: options.types ?? ["*"],
    ...(options.lib && { lib: [...options.lib, "lib.es2022.d.ts"] }),
    ...(!options.lib && target < ts.ScriptTarget.ES2022 && { lib: ["lib.es2022.full.d.ts"] }),
    noCheck: true,
    noLib: false,
    noResolve: false,
    libReplacement: false,
    traceResolution: false,
    disableSourceOfProjectReferenceRedirect: false,
  };
}

/** Options for one program over several projects: those of the first, with the globals of all. */
export function combinedOptions(
  projects: readonly [ts.ParsedCommandLine, ...ts.ParsedCommandLine[]],
): ts.CompilerOptions {
  const first = projects[0].options;
  if (projects.length === 1) return first;
  const all = projects.map(({ options }) => options);
  return {
    ...first,
    lib: [...new Set(all.flatMap((options) => options.lib ?? [ts.getDefaultLibFileName(options)]))],
    types: [...new Set(all.flatMap((options) => options.types ?? []))],
    typeRoots: [...new Set(all.flatMap((options) => ts.getEffectiveTypeRoots(options, {}) ?? []))],
  };
}
