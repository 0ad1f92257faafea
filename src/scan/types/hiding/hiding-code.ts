import type { ts } from "ts-morph";
import { declaringPackage } from "../../imported-name.js";
import type { ScanContext } from "../../scan-context.js";
import { namesDroppedByTransforms } from "./dropped-names.js";
import { unselectedPaths } from "./unselected-paths.js";

/** The code by which a project hides properties. Most projects have none, and are spared every search. */
export class HidingCode {
  readonly #files: readonly ts.SourceFile[];
  readonly #unselected: ReadonlySet<ts.Node | undefined>;
  #dropped: ReadonlySet<string> | undefined;

  constructor({ program, checker }: ScanContext) {
    const all = program.getSourceFiles();
    const own = all.filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file));
    this.#files = own.filter((file) => /toJSON|\bExclude\(/.test(file.text));
    const hasMongoose = all.some((file) => declaringPackage(file) === "mongoose");
    this.#unselected = unselectedPaths(checker, hasMongoose ? own : []);
  }

  get exists(): boolean {
    return this.#files.length > 0;
  }

  isDroppedByTransform(name: string): boolean {
    return (this.#dropped ??= namesDroppedByTransforms(this.#files)).has(name);
  }

  isUnselected(declaration: ts.Node | undefined): boolean {
    return this.#unselected.has(declaration);
  }
}
