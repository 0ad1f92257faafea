import { ts } from "ts-morph";
import type { Json } from "../model/shape.js";
import type { JsDocTag } from "./jsdoc.js";
import { bare } from "./routes/expressions.js";
import { hasSyntaxErrors } from "./types/checker/checker-internals.js";
import { literalValue } from "./values/literals.js";
import { jsonOf, type Value } from "./values/value.js";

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

/** The one expression that a text is, if it is one. */
export function parseExpression(text: string): ts.Expression | undefined {
  const file = ts.createSourceFile("value.ts", `(${text}\n)`, ts.ScriptTarget.Latest, true);
  const [statement, second] = file.statements;
  if (!statement || second || hasSyntaxErrors(file) || !ts.isExpressionStatement(statement)) return undefined;
  return ts.isParenthesizedExpression(statement.expression) ? statement.expression.expression : undefined;
}

/** JSON, also as JavaScript would write it: `['x']`, `{ depth: 1 }`. `named` gives the value of a name inside it. */
export function parseLiteral(
  text: string,
  named: (name: string) => Json | undefined = () => undefined,
): Json | undefined {
  const json = parseJson(text);
  const expression = json === undefined ? parseExpression(text) : undefined;
  if (!expression) return json;
  const resolve = (written: ts.Expression): Value => {
    const node = bare(written);
    const literal = literalValue(node, resolve);
    const value = literal ? undefined : named(node.getText());
    return (
      literal ??
      (typeof value === "object" || value === undefined ? { kind: "unknown", node } : { kind: "literal", node, value })
    );
  };
  return jsonOf(resolve(expression));
}

/** The value of an `@x-name` tag: its JSON, else its words, and `true` without any. Broken JSON gives nothing. */
export function extensionOf(tag: JsDocTag): Json | undefined {
  const text = unfenced(tag.text);
  if (text === "") return true;
  const value = parseLiteral(text);
  return value !== undefined || /^[[{"]/.test(text) ? value : text;
}
