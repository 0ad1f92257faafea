import path from "node:path";
import { ts } from "ts-morph";
import type { Inputs } from "./inputs.js";
import { isPlatformFile } from "./platform.js";
import { libraryFolder, type SourceCache } from "./source-cache.js";
import type { Tsconfig } from "./tsconfig.js";

export interface HostParts {
  readonly root: string;
  readonly options: ts.CompilerOptions;
  readonly tsconfigs: ReadonlyMap<string, Tsconfig>;
  readonly inputs: Inputs;
  readonly cache: SourceCache;
  readonly withPlatform: boolean;
  /** A file that the compiler sees with this text, whatever the disk holds. */
  readonly overlay: { readonly file: string; readonly text: string };
}

type Host = ts.CompilerHost & Pick<ts.WatchCompilerHost<ts.BuilderProgram>, "useSourceOfProjectReferenceRedirect">;

export function createHost({ root, options, tsconfigs, inputs, cache, withPlatform, overlay }: HostParts): Host {
  const { useCaseSensitiveFileNames } = ts.sys;
  const canonical = (file: string): string => (useCaseSensitiveFileNames ? file : file.toLowerCase());
  const overlaid = canonical(overlay.file);
  const readFile = (file: string): string | undefined =>
    canonical(file) === overlaid ? overlay.text : (cache.libraryText(file) ?? inputs.read(file));
  return {
    readFile,
    fileExists: (file) => canonical(file) === overlaid || inputs.isFile(file),
    directoryExists: (folder) =>
      overlaid.startsWith(path.posix.join(canonical(folder), "/")) || inputs.kindOf(folder) === "folder",
    getDirectories: (folder) => [...inputs.list(() => ts.sys.getDirectories(folder))],
    realpath: (file) => ts.sys.realpath?.(file) ?? file,
    getSourceFile: (file, how) => {
      const text = withPlatform || !isPlatformFile(file) ? readFile(file) : "";
      if (text === undefined) return undefined;
      return cache.parse(file, text, typeof how === "object" ? how : { languageVersion: how }, options);
    },
    getParsedCommandLine: (file) => tsconfigs.get(file),
    // Referenced projects are read from their source, as an editor does, so they need not be built.
    useSourceOfProjectReferenceRedirect: () => true,
    getDefaultLibLocation: () => libraryFolder,
    getDefaultLibFileName: () => `${libraryFolder}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => root,
    getCanonicalFileName: canonical,
    useCaseSensitiveFileNames: () => useCaseSensitiveFileNames,
    getNewLine: () => "\n",
    writeFile: () => {
      throw new Error("The scanned program is never emitted.");
    },
  };
}
