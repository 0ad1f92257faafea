import type { Diagnostic } from "../diagnostics/diagnostic.js";

export interface GeneratedFile {
  readonly kind: "document" | "module";
  /** The absolute path. */
  readonly path: string;
  readonly content: string;
  /** Under `check` nothing is written, and a file that is missing or differs is `outdated`. */
  readonly status: "written" | "unchanged" | "outdated";
}

/** One difference between the document on disk and the one that the source gives now. */
export interface ApiChange {
  /** Such as `GET /trips/{id} 200`. */
  readonly where: string;
  /** Such as `"speed" removed`. */
  readonly what: string;
  /** Whether a client of the earlier API could fail on it. */
  readonly breaking: boolean;
}

export interface GenerateResult {
  /** False if there is an error among the diagnostics, or `check` found a file outdated. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The document and the module, or nothing after an error. */
  readonly files: readonly GeneratedFile[];
  /** Under `check`, how the API differs from the document on disk. */
  readonly changes: readonly ApiChange[];
  readonly operationCount: number;
  /** The number of types tagged `@schema`. */
  readonly schemaCount: number;
  /** Under `discover`, how many Express routes there are, and for how many the type of a success is known. */
  readonly discovered?: { readonly routes: number; readonly typed: number };
}
