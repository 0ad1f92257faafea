import type { ObjectText, Text } from "../../../runtime/api.js";
import { decodeBase64, isBase64 } from "../../../runtime/base64.js";
import { pointerBelow, shortened } from "../../../runtime/codec-error.js";
import { ByteCollector, decodeUtf8, encodeBase64, encodeUtf8 } from "../../bytes.js";
import { HttpError } from "../../http-error.js";
import type { Limits } from "../../limits.js";
import { essenceOf } from "../../media-type.js";
import { tooLarge } from "../../problem.js";
import { addField, stepsOf, type Fields } from "../fields.js";
import { fieldText } from "../text-conversion.js";
import { decodeText } from "./decode-text.js";
import { malformedMultipart, type PartHead } from "./part-head.js";

/** Room for a part's boundary and headers. */
const partOverhead = 1024;

export function tooManyFields(limits: Limits): HttpError {
  return new HttpError(413, `The form has more than ${limits.fields} fields.`);
}

/** The content of one part, as it comes. Either function throws as soon as a limit is passed. */
export interface Part {
  readonly add: (piece: Uint8Array) => void;
  readonly end: () => void;
}

/** What the form declares for a single value under a name such as `pages[0][scan]`. */
function declaredAt(form: ObjectText, name: string): Text | undefined {
  const below = (text: Text | undefined, step: string): Text | undefined => {
    if (text?.kind === "list") return text.item;
    return text?.kind === "object" ? fieldText(text, step) : undefined;
  };
  const text = form.fields.find(([key]) => key === name)?.[1] ?? stepsOf(name).reduce(below, form);
  return text?.kind === "list" ? text.item : text;
}

/** The sender chooses the name, so it must not lead out of the folder that the file is put in. */
function baseName(fileName: string): string {
  const name = fileName.split(/[/\\]/).findLast((step) => step !== "") ?? "";
  return name === "." || name === ".." ? "" : name;
}

function decodedContent(content: ByteCollector): Uint8Array {
  const text = decodeUtf8(content.whole())?.replace(/\s/g, "");
  if (text === undefined || !isBase64(text)) throw malformedMultipart();
  return decodeBase64(text);
}

/** Gathers the fields and files of a form within the limits. */
export class FormCollector {
  readonly fields: Fields = { values: [] };
  readonly #declared: ObjectText;
  readonly #limits: Limits;
  #fieldCount = 0;
  #fileCount = 0;
  #textBytes = 0;

  constructor(declared: ObjectText, limits: Limits) {
    this.#declared = declared;
    this.#limits = limits;
  }

  /** No form within the limits is longer than this. */
  get mostBytes(): number {
    const { bodyBytes, fileBytes, files, fields } = this.#limits;
    return bodyBytes + (files && fileBytes && files * fileBytes) + (files + fields + 1) * partOverhead;
  }

  addText(name: string, value: string): void {
    this.#countField();
    this.#countText(encodeUtf8(value).length);
    addField(this.fields, name, value);
  }

  beginPart(head: PartHead): Part {
    const declared = declaredAt(this.#declared, head.name);
    const takesBytes = declared?.kind === "scalar" && declared.bytes === true;
    // A browser can label a part as JSON only by sending it as a file.
    const takesJson = declared?.kind === "json" || declared?.kind === "object";
    const isBinary = essenceOf(head.contentType) === "application/octet-stream";
    const isFile = head.fileName === undefined ? isBinary && (takesBytes || declared?.kind !== "scalar") : true;
    const isText = takesJson || !isFile;
    let content = new ByteCollector();
    return {
      add: (piece) => {
        content.add(piece);
        if (isText) this.#countText(piece.length);
        else if (content.size > this.#limits.fileBytes) {
          throw tooLarge(`The file in "${shortened(head.name)}"`, this.#limits.fileBytes);
        }
      },
      end: () => {
        // This is what a browser sends for a file input that was left empty.
        if (head.fileName === "" && content.size === 0) return this.#countField();
        if (head.isBase64 && !(takesBytes && head.fileName === undefined)) {
          const bytes = decodedContent(content);
          (content = new ByteCollector()).add(bytes);
        }
        if (isText) this.#endText(head, content);
        else this.#endFile(head, content, takesBytes);
      },
    };
  }

  #endText({ name, contentType, fileName }: PartHead, content: ByteCollector): void {
    this.#countField();
    const text = decodeText(content.whole(), contentType, stepsOf(name).reduce(pointerBelow, ""));
    addField(this.fields, name, fileName === undefined ? text : text.replace(/^\ufeff/, ""));
  }

  #endFile({ name, contentType, fileName }: PartHead, content: ByteCollector, takesBytes: boolean): void {
    const { files } = this.#limits;
    if (++this.#fileCount > files) throw new HttpError(413, `The form has more than ${files} files.`);
    if (!takesBytes) {
      addField(
        this.fields,
        name,
        new File(content.pieces(), baseName(fileName ?? ""), { type: essenceOf(contentType) }),
      );
      return;
    }
    // The document describes bytes as base64, which clients label as binary all the same.
    const text = fileName === undefined ? decodeUtf8(content.whole()) : undefined;
    addField(this.fields, name, text !== undefined && isBase64(text) ? text : encodeBase64(content.whole()));
  }

  #countField(): void {
    if (++this.#fieldCount > this.#limits.fields) throw tooManyFields(this.#limits);
  }

  #countText(size: number): void {
    const { bodyBytes } = this.#limits;
    if ((this.#textBytes += size) > bodyBytes) throw tooLarge("The text of the form", bodyBytes);
  }
}
