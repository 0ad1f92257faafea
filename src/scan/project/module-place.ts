import path from "node:path";
import { isDeclarationFile } from "./file-kinds.js";
import type { Inputs } from "./inputs.js";
import { compilerPath, type Tsconfig } from "./tsconfig.js";

/** The module's file. `place` gives it for a folder that it must be in, if there is one. */
export function placeModule(
  place: (rootDir: string | undefined) => string,
  owner: Tsconfig,
  entry: Tsconfig,
  inputs: Inputs,
): string {
  const usual = place(owner.options.rootDir ?? (owner === entry ? undefined : path.dirname(owner.file)));
  if (owner.options.rootDir !== undefined || inputs.isFile(usual)) return usual;
  // An earlier run's choice stands, though the folder that holds all source may be another by now.
  const earlier = owner.fileNames.find(
    (file) =>
      compilerPath(place(path.dirname(path.dirname(file)))) === file && /^.*tuplewire/.test(inputs.read(file) ?? ""),
  );
  if (earlier !== undefined) return place(path.dirname(path.dirname(earlier)));
  const root = impliedRoot(owner) ?? buildRoot(owner, usual, inputs);
  return root === undefined ? usual : place(root);
}

/**
 * As after `nest new`: the tsconfig has tests and tools too, and a second one builds `src` alone. Code that imports the
 * module from its usual place, as in a clone that has not generated yet, keeps it there.
 */
function buildRoot({ file, fileNames, options }: Tsconfig, usual: string, inputs: Inputs): string | undefined {
  const project = compilerPath(path.dirname(file));
  if (options.outDir === undefined || !inputs.isFile(`${project}/tsconfig.build.json`)) return undefined;
  const importsUsual = (name: string): boolean =>
    [...(inputs.read(name) ?? "").matchAll(/["'](\.[^"'\n]*\/api)(?:\.[jt]s)?["']/g)].some(
      ([, specifier = ""]) => path.posix.join(name, "..", `${specifier}.ts`) === compilerPath(usual),
    );
  const source = `${project}/src`;
  return fileNames.some((name) => name.startsWith(`${source}/`)) && !fileNames.some(importsUsual) ? source : undefined;
}

/**
 * Without `rootDir`, TypeScript 5 lays out its output from the deepest folder that holds all source. A module outside
 * that folder would turn `dist/main.js` into `dist/src/main.js`.
 */
function impliedRoot({ file, fileNames, options }: Tsconfig): string | undefined {
  if (options.outDir === undefined || options.noEmit || options.composite) {
    return undefined;
  }
  const [first, ...others] = fileNames.filter((name) => !isDeclarationFile(name));
  if (first === undefined) return undefined;
  const project = `${compilerPath(path.dirname(file))}/`;
  let folder = path.posix.dirname(first);
  while (folder.startsWith(project) && !others.every((name) => name.startsWith(`${folder}/`))) {
    folder = path.posix.dirname(folder);
  }
  return folder.startsWith(project) ? folder : undefined;
}
