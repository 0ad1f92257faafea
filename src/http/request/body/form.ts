import type { ObjectText, Text } from "../../../runtime/api.js";
import type { Limits } from "../../limits.js";
import { essenceOf } from "../../media-type.js";
import type { Incoming } from "../../messages.js";
import { parseUrlencoded, type Fields } from "../fields.js";
import { decodeText } from "./decode-text.js";
import { FormCollector, tooManyFields } from "./form-collector.js";
import { readMultipart } from "./multipart.js";
import { bodyChunks, requireEmpty, requireUtf8, wholeBody } from "./sent-body.js";

const multipart = "multipart/form-data";
const urlencoded = "application/x-www-form-urlencoded";

function holdsFile(text: Text): boolean {
  if (text.kind === "list") return holdsFile(text.item);
  if (text.kind !== "object") return text.kind === "file";
  return text.fields.some(([, field]) => holdsFile(field)) || (text.rest !== undefined && holdsFile(text.rest));
}

/** Spells out again what another parser made of a form, so that its settings make no difference. */
function collectParsed(form: FormCollector, name: string, data: unknown): void {
  if (typeof data !== "object" || data === null) {
    form.addText(name, String(data));
    return;
  }
  for (const [key, item] of Object.entries(data)) {
    const repeats = Array.isArray(data) && typeof item === "string";
    collectParsed(form, name === "" ? key : repeats ? name : `${name}[${key}]`, item);
  }
}

export async function readForm(incoming: Incoming, declared: ObjectText, limits: Limits): Promise<Fields> {
  const contentType = incoming.header("content-type") ?? "";
  const essence = essenceOf(contentType);
  const accepted = holdsFile(declared) ? [multipart] : [urlencoded, multipart];
  const form = new FormCollector(declared, limits);
  if (!accepted.includes(essence)) {
    await requireEmpty(incoming, accepted);
  } else if (essence === multipart) {
    await readMultipart(bodyChunks(incoming, form.mostBytes), contentType, form);
  } else {
    requireUtf8(contentType);
    const body = (await wholeBody(incoming, limits.bodyBytes)) ?? { text: "" };
    if ("data" in body) {
      collectParsed(form, "", body.data);
      return form.fields;
    }
    const fields = parseUrlencoded("text" in body ? body.text : decodeText(body.bytes, contentType), limits.fields);
    if (!fields) throw tooManyFields(limits);
    return fields;
  }
  return form.fields;
}
