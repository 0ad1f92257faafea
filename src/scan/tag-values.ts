import type { Json } from "../model/shape.js";
import type { JsDocTag } from "./jsdoc.js";

export function firstLine({ text }: JsDocTag): string {
  return text.replace(/\n.*/s, "").trim();
}

/** Without the backticks that make it code in Markdown. */
export function unfenced(text: string): string {
  return text
    .trim()
    .replace(/^```\w*\s(.*)```$/s, "$1")
    .replace(/^`(.*)`$/, "$1")
    .trim();
}

export function parseJson(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

export function unquoted(text: string): string {
  const parsed = parseJson(text);
  return typeof parsed === "string" ? parsed : (/^(['"`])(.*)\1$/s.exec(text)?.[2] ?? text);
}
