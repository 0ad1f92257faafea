import { statSync, type Stats } from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { projectProblems } from "../../diagnostics/project-problems.js";
import { diagnose, locateInText } from "../../diagnostics/text-location.js";
import { isInstalled } from "./file-kinds.js";
import { readText, systemReason } from "./read-text.js";

type EntryKind = "file" | "folder" | "absent";

/** The disk as one run sees it. It remembers every answer, so that a watcher can tell when one has changed. */
export class Inputs {
  readonly #diagnostics: Diagnostic[];
  readonly #kinds = new Map<string, EntryKind>();
  readonly #files = new Map<string, { version: string; text: string | undefined }>();
  readonly #listings: { find: () => readonly string[]; found: readonly string[] }[] = [];
  readonly #outputs = new Set<string>();

  constructor(diagnostics: Diagnostic[]) {
    this.#diagnostics = diagnostics;
  }

  kindOf(entry: string): EntryKind {
    const kind = this.#kinds.get(entry) ?? kindOf(entry);
    this.#kinds.set(entry, kind);
    return kind;
  }

  isFile(entry: string): boolean {
    return this.kindOf(entry) === "file";
  }

  /** A file's text, or undefined if there is none. Bytes that cannot be decoded are reported with that severity. */
  read(file: string, severity: "error" | "warning" = "warning"): string | undefined {
    const known = this.#files.get(file);
    if (known) return known.text;
    const version = versionOf(file);
    const text = this.isFile(file) ? this.#decode(file, severity) : undefined;
    this.#files.set(file, { version, text });
    return text;
  }

  list(find: () => readonly string[]): readonly string[] {
    const found = find();
    this.#listings.push({ find, found });
    return found;
  }

  /** The nearest file of this name in the folder or above it. */
  findUp(name: string, folder: string): string | undefined {
    const file = path.join(folder, name);
    if (this.isFile(file)) return file;
    const parent = path.dirname(folder);
    return parent === folder ? undefined : this.findUp(name, parent);
  }

  /** Notes a file of the run's own: its being written is no change, but its removal is. */
  addOutput(file: string): void {
    this.#outputs.add(file);
    this.#files.delete(file);
    this.#kinds.set(file, kindOf(file));
  }

  hasChanged(): boolean {
    const listed = (files: readonly string[]): string =>
      files
        .filter((file) => !this.#outputs.has(path.resolve(file)))
        .sort()
        .join("\n");
    return (
      [...this.#files].some(([file, { version }]) => versionOf(file) !== version) ||
      [...this.#kinds].some(([entry, kind]) => kindOf(entry) !== kind) ||
      this.#listings.some(({ find, found }) => listed(find()) !== listed(found))
    );
  }

  /** The folders of the project's own files. */
  folders(): Set<string> {
    const files = [...this.#files.keys(), ...this.#outputs].filter((file) => !isInstalled(file));
    return new Set(files.map((file) => path.dirname(file)));
  }

  #decode(file: string, severity: "error" | "warning"): string | undefined {
    try {
      const { text, damagedAt } = readText(file);
      if (damagedAt !== undefined && !isInstalled(file)) {
        this.#diagnostics.push(diagnose(projectProblems.badEncoding(severity), locateInText(file, text, damagedAt, 1)));
      }
      return text;
    } catch (error) {
      this.#diagnostics.push(diagnose(projectProblems.unreadableFile(file, systemReason(error))));
      return undefined;
    }
  }
}

function stat(entry: string): Stats | undefined {
  try {
    return statSync(entry, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function kindOf(entry: string): EntryKind {
  const stats = stat(entry);
  if (!stats) return "absent";
  return stats.isDirectory() ? "folder" : "file";
}

function versionOf(file: string): string {
  const stats = stat(file);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "absent";
}
