import { ts } from "ts-morph";
import { commentPattern } from "../jsdoc.js";
import { matchesOf } from "../matches.js";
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
  /** The outermost node that the comment stands in front of, or else the node that it is in. */
  readonly host: ts.Node;
}

const tagPattern = /(?<=[\s*/])@([A-Za-z]+)\b(?![/-]):?((?:(?!\*\/|\s@)[^\r\n])*)/g;

/**
 * The wanted tags in the comments of a node, up to `end`. This goes by the text, because the compiler sees no tag in a
 * plain comment or in a misplaced one, and those are the mistakes to catch.
 */
export function commentTags(root: ts.Node, end: number, wanted: (name: string, text: string) => boolean): CommentTag[] {
  const file = root.getSourceFile();
  const pending = matchesOf(tagPattern, file.text.slice(root.pos, end))
    .filter(([, name = "", text = ""]) => wanted(name, text.trim()))
    .reverse();
  if (pending.length === 0) return [];
  const nextPosition = (): number => root.pos + (pending.at(-1)?.index ?? Infinity);

  const tags: CommentTag[] = [];
  /** Between two nodes there are only comments, keywords and punctuation. */
  const readGap = (host: ts.Node, from: number, to: number): void => {
    for (let position = nextPosition(); position < to; position = nextPosition()) {
      const [whole = "", name = "", text = ""] = pending.pop() ?? [];
      const comment = matchesOf(commentPattern, file.text.slice(from, to)).find(
        (match) => from + match.index < position && position < from + match.index + match[0].length,
      );
      if (!comment) continue;
      tags.push({
        name,
        text: text.trim(),
        host,
        place: { getSourceFile: () => file, getStart: () => position, end: position + whole.trimEnd().length },
        inJsDoc: comment[0].startsWith("/**"),
        startsLine: /(^\/[/*]+|\n\s*\**)[ \t]*$/.test(file.text.slice(from + comment.index, position)),
      });
    }
  };
  const visit = (host: ts.Node): void => {
    if (nextPosition() >= host.end) return;
    if (!ts.isSourceFile(host)) readGap(host, host.pos, host.getStart(file));
    let lastEnd = ts.isToken(host) ? host.end : host.getStart(file);
    ts.forEachChild(host, (child) => {
      readGap(host, lastEnd, child.pos);
      visit(child);
      lastEnd = child.end;
    });
    readGap(host, lastEnd, host.end);
  };
  visit(root);
  return tags;
}
