import { ts } from "ts-morph";
import { matchesOf } from "./matches.js";
import type { Place } from "./scan-context.js";

export interface JsDocTag {
  readonly name: string;
  readonly text: string;
  readonly node: Place;
}

export interface JsDoc {
  readonly description: string;
  readonly tags: readonly JsDocTag[];
}

const none: JsDoc = { description: "", tags: [] };

export const commentPattern = /\/\*.*?\*\/|\/\/[^\r\n]*/gs;

/** Code, links and quoted text are matched only so that an `@` inside them starts no tag. */
const tokens =
  /```.*?```|`[^`\n]*`|\{@[^}]*\}|"(?:[^"\\\n]|\\.)*"|(?<=^|\s|^\*|\n\s*\*)@(x-[\w.-]+|[A-Za-z]+)(?::|(?=\s|$))/gs;

/** Their value may itself begin with an `@`. */
const tagsWithValue = ["name", "pattern", "default", "example"];

/**
 * The JSDoc in front of a node. This reads the text, because the compiler overlooks a comment that shares its line with
 * the token before it, as one on a tuple's label mostly does.
 */
export function readJsDoc(node: ts.Node): JsDoc {
  const host = ts.isVariableDeclaration(node) && ts.isVariableStatement(node.parent.parent) ? node.parent.parent : node;
  if (host.pos < 0 || ts.isSourceFile(host)) return none;
  const isDecorated = ts.canHaveDecorators(host) && host.modifiers?.some(ts.isDecorator);
  const inner = isDecorated ? [...(host.modifiers?.slice(1) ?? []), ...(host.name ? [host.name] : [])] : [];
  const comments = commentsBefore(host);
  for (const part of inner) comments.push(...commentsBefore(part));
  if (comments.length < 2) return comments[0] ?? none;
  return {
    description: comments.findLast(({ description }) => description !== "")?.description ?? "",
    tags: comments.flatMap(({ tags }) => tags),
  };
}

function commentsBefore(node: ts.Node): JsDoc[] {
  const file = node.getSourceFile();
  let start = node.pos;
  while (ts.isWhiteSpaceLike(file.text.charCodeAt(start))) start++;
  // Most nodes have no comment, which is quicker to see than where they start.
  if (file.text[start] !== "/" && node.pos > 0) return [];
  const gap = file.text.slice(node.pos, node.getStart(file));
  if (!gap.includes("/**")) return [];
  const blocks = matchesOf(commentPattern, gap).filter(({ 0: text, index }) => {
    const endsLineBefore = !gap.slice(0, index).includes("\n") && /^[ \t]*\r?\n/.test(gap.slice(index + text.length));
    return /^\/\*\*(?!\/)/.test(text) && !(endsLineBefore && /[^[{(]/.test(file.text.charAt(node.pos - 1)));
  });
  // A blank line sets an earlier comment apart, such as the header of a file.
  const apart = blocks.findLastIndex(({ 0: text, index }, position) => {
    const next = blocks[position + 1];
    return next !== undefined && /\n\s*\n/.test(gap.slice(index + text.length, next.index));
  });
  return blocks.slice(apart + 1).map(({ 0: text, index }) => parse(text.slice(3, -2), file, node.pos + index + 3));
}

function parse(body: string, file: ts.SourceFile, offset: number): JsDoc {
  const marks: { name: string; start: number; end: number }[] = [];
  for (const { 0: whole, 1: name, index } of matchesOf(tokens, body)) {
    const last = marks.at(-1);
    const isValue = last && tagsWithValue.includes(last.name) && /^[ \t]+$/.test(body.slice(last.end, index));
    if (name !== undefined && !isValue) marks.push({ name, start: index, end: index + whole.length });
  }
  return {
    description: plainText(body.slice(0, marks[0]?.start)),
    tags: marks.map(({ name, start, end }, index) => {
      const stop = marks[index + 1]?.start ?? body.length;
      const node: Place = { getSourceFile: () => file, getStart: () => offset + start, end: offset + stop };
      return { name, text: plainText(body.slice(end, stop)), node };
    }),
  };
}

function plainText(raw: string): string {
  return raw
    .replace(/\r\n?/g, "\n")
    .replace(/\n[ \t]*\* ?/g, "\n")
    .replace(/[ \t]+$/gm, "")
    .replace(/\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g, (_, target: string, text: string) =>
      linkText(target, text),
    )
    .trim();
}

/** A `{@link}` in Markdown, which is what descriptions are. Only an address can be followed from the document. */
function linkText(target: string, text: string): string {
  if (/^https?:/.test(target)) return text === "" ? target : `[${text}](${target})`;
  return text === "" ? `\`${target}\`` : text;
}
