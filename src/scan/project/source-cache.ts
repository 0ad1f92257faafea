import { Project, ts } from "ts-morph";
import { isInstalled } from "./file-kinds.js";
import { isPlatformFile } from "./platform.js";

/** Where ts-morph keeps the standard library, in memory. */
export const libraryFolder = "/node_modules/typescript/lib";

/** Parsed files, kept from one run to the next for as long as their text stays the same. */
export class SourceCache {
  readonly #library = new Project().getModuleResolutionHost();
  readonly #sources = new Map<string, ts.SourceFile>();

  /** Whether an earlier run has paid for parsing the platform's declarations. */
  get holdsPlatform(): boolean {
    return [...this.#sources.values()].some(({ fileName, text }) => text !== "" && isPlatformFile(fileName));
  }

  libraryText(fileName: string): string | undefined {
    return fileName.startsWith(`${libraryFolder}/lib.`) ? this.#library.readFile(fileName) : undefined;
  }

  parse(fileName: string, text: string, how: ts.CreateSourceFileOptions, options: ts.CompilerOptions): ts.SourceFile {
    // A file is bound once, under the options of the first program that holds it.
    const key = [fileName, how.languageVersion, how.impliedNodeFormat, options.moduleDetection, options.jsx].join("|");
    const known = this.#sources.get(key);
    if (known?.text === text) return known;
    // The scan reads comments from the text, so the compiler needs them only where they hold types: in JavaScript.
    const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    const source = ts.createSourceFile(fileName, text, { ...how, jsDocParsingMode });
    this.#sources.set(key, source);
    return source;
  }

  /** Forgets the project files that this program does not hold. */
  prune(program: ts.Program): void {
    for (const [key, source] of this.#sources) {
      if (!isInstalled(source.fileName) && program.getSourceFile(source.fileName) !== source) this.#sources.delete(key);
    }
  }
}
