import { ts } from "ts-morph";
import type { Place } from "../scan-context.js";

/** Something that looks like a tag, in a comment of any kind. */
export interface CommentTag {
  readonly name: string;
  /** The rest of its line, up to the next tag or the comment's end. */
  readonly text: string;
  readonly place: Place;
  readonly inJsDoc: boolean;
  /** Whether only the comment's own punctuation is before it on its line. */
  readonly startsLine: boolean;
  /** The outermost node that the comment stands in front of. */
  readonly host: ts.Node;
}

const tagPattern = /(?<=[\s*/])@([A-Za-z]+)\b(?![(/-]):?((?:(?!\*\/|\s@)[^\r\n])*)/g;

/**
 * The wanted tags in the comments of a node, up to `end`. This goes by the text, because the compiler sees no tag in a
 * plain comment or in a misplaced one, and those are the mistakes to catch.
 */
export function commentTags(root: ts.Node, end: number, wanted: (name: string, text: string) => boolean): CommentTag[] {
  const file = root.getSourceFile();
  const pending = [...file.text.slice(root.pos, end).matchAll(tagPattern)]
    .map(({ 0: whole, 1: name = "", 2: text = "", index }) => ({
      name,
      text: text.trim(),
      start: root.pos + index,
      end: root.pos + index + whole.trimEnd().length,
    }))
    .filter(({ name, text }) => wanted(name, text))
    .reverse();

  const tags: CommentTag[] = [];
  const takeBefore = (position: number): (typeof pending)[number] | undefined =>
    (pending.at(-1)?.start ?? Infinity) < position ? pending.pop() : undefined;
  const visit = (host: ts.Node): void => {
    if ((pending.at(-1)?.start ?? Infinity) >= host.end) return;
    const start = host.getStart(file);
    for (let match = takeBefore(start); match; match = takeBefore(start)) {
      const { name, text, start: position, end: tagEnd } = match;
      const comment = commentsBefore(host).find(({ pos, end: commentEnd }) => pos < position && position < commentEnd);
      if (!comment) continue;
      tags.push({
        name,
        text,
        host,
        place: { getSourceFile: () => file, getStart: () => position, end: tagEnd },
        inJsDoc: file.text.startsWith("/**", comment.pos),
        startsLine: /(^\/[/*]+|\n\s*\**)[ \t]*$/.test(file.text.slice(comment.pos, position)),
      });
    }
    ts.forEachChild(host, visit);
  };
  if (ts.isSourceFile(root)) ts.forEachChild(root, visit);
  else visit(root);
  return tags;
}

function commentsBefore(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  return [
    ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ];
}
