import { HttpError } from "../http-error.js";
import type { Limits } from "../limits.js";
import { invalidBody, tooLarge } from "../problem.js";
import { addField, findField, type Fields } from "./fields.js";

/** Room for a part's boundary and headers. */
const partOverhead = 1024;

export function tooManyFields(limits: Limits): HttpError {
  return new HttpError(413, `The form has more than ${String(limits.fields)} fields.`);
}

export function malformedMultipart(): HttpError {
  return invalidBody("is not a well-formed multipart form");
}

/** Takes the parts of a form from any parser, so that all of them keep the same limits. A part too many throws. */
export class FormCollector {
  readonly fields: Fields = { values: [] };
  readonly limits: Limits;
  #fieldCount = 0;
  #fileCount = 0;
  #textBytes = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** No form within the limits is longer than this. */
  get mostBytes(): number {
    const { bodyBytes, fileBytes, files, fields } = this.limits;
    return bodyBytes + (files && fileBytes && files * fileBytes) + (files + fields + 1) * partOverhead;
  }

  addText(name: string, value: string): void {
    if (++this.#fieldCount > this.limits.fields) throw tooManyFields(this.limits);
    this.#textBytes += new TextEncoder().encode(value).length;
    if (this.#textBytes > this.limits.bodyBytes) throw tooLarge("The text of the form", this.limits.bodyBytes);
    addField(this.fields, name, value);
  }

  /** A browser can label a part as JSON only by sending it as a file. */
  async takeFilesAsText(name: string): Promise<void> {
    for (const value of findField(this.fields, name)?.values.splice(0) ?? []) {
      if (value instanceof File) this.addText(name, await value.text());
      else addField(this.fields, name, value);
    }
  }

  checkFileSize(name: string, size: number): void {
    if (size > this.limits.fileBytes) throw tooLarge(`The file in "${name}"`, this.limits.fileBytes);
  }

  addFile(name: string, content: (Uint8Array<ArrayBuffer> | Blob)[], fileName: string, type: string): void {
    const baseName = fileName.slice(Math.max(fileName.lastIndexOf("/"), fileName.lastIndexOf("\\")) + 1);
    const file = new File(content, baseName === "." || baseName === ".." ? "" : baseName, { type });
    // This is what a browser sends for a file input that was left empty.
    if (fileName === "" && file.size === 0) return;
    if (++this.#fileCount > this.limits.files) {
      throw new HttpError(413, `The form has more than ${String(this.limits.files)} files.`);
    }
    this.checkFileSize(name, file.size);
    addField(this.fields, name, file);
  }
}
