import { ts } from "ts-morph";
import { tagProblems } from "../../../diagnostics/tag-problems.js";
import { describe } from "../../../model/describe.js";
import { branchesOf } from "../../../model/graph.js";
import type { EnumMember, Json, Shape } from "../../../model/shape.js";
import { isConstant } from "../../routes/expressions.js";
import { parseExpression, parseJson, parseLiteral, unfenced, unquoted } from "../../tag-values.js";
import { evaluate } from "../../values/evaluate.js";
import { entriesOf, jsonOf, type Value } from "../../values/value.js";
import { complain, type Site, type TypeScan } from "../type-scan.js";
import type { Tag } from "./annotations.js";

function enumMembersOf(shape: Shape): EnumMember[] {
  return branchesOf(shape).flatMap((branch) => (branch.kind === "enum" ? branch.members : []));
}

/** The value of a name such as `DEFAULT_PORT` or `Unit.Metre` where the comment stands; nothing if it is a mere word. */
function constantNamed({ checker }: TypeScan, { host }: Tag, text: string): { value?: Value } | undefined {
  if (!/^([A-Z][A-Z\d]*_[A-Z\d_]+|[A-Za-z_$][\w$]*(\.[\w$]+)+)$/.test(text)) return undefined;
  const [root = "", ...path] = text.split(".");
  const found = checker.resolveName(root, host, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  if (!found) return /^(process|Number|Math)$/.test(root) ? {} : undefined;
  const node = (found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found).valueDeclaration;
  const expression = node && (isConstant(node) ? node.initializer : ts.isEnumDeclaration(node) ? node.name : undefined);
  const value = path.reduce((holder, key) => entriesOf(holder).get(key), expression && evaluate(checker, expression));
  return { value };
}

/** Whether it says how the program comes by a value: `process.cwd()`, `new Date()`, `() => []`. */
function isCode(text: string): boolean {
  const node = /^new |\S\(|=>|^`.*\$\{/.test(text) ? parseExpression(text) : undefined;
  return node !== undefined;
}

/** The ways to read a tag's value as JSON. `isWords` allows it to be a string without quotes. */
function readingsOf(scan: TypeScan, tag: Tag, text: string, shape: Shape, isWords: boolean): Json[] {
  const bare = unquoted(text);
  const members = enumMembersOf(shape).filter(
    ({ name, value }) => name === bare.replace(/^[\w$.]+\./, "") || String(value) === bare,
  );
  const named = (name: string): Json | undefined => jsonOf(constantNamed(scan, tag, name)?.value);
  const quoted = /^("(?:[^"\\]|\\.)*"|'[^']*')\s+[-–—(\p{L}]/u.exec(text)?.[1];
  return [
    parseLiteral(text, named),
    ...members.map(({ wire }) => wire),
    tag.name === "default" && quoted !== undefined ? unquoted(quoted) : undefined,
    isWords && /^.+$/.test(text) ? bare : undefined,
  ].filter((reading) => reading !== undefined);
}

/** The value of an `@example`, once every shape is complete. `derived` says that it was written for another type. */
export function exampleOf(scan: TypeScan, site: Site, tag: Tag, shape: Shape, derived = false): Json | undefined {
  const text = unfenced(tag.text.replace(/^<caption>.*?<\/caption>/s, ""));
  const value = readingsOf(scan, tag, text, shape, true).find((reading) => scan.accepts(shape, reading));
  // An example that is not JSON is code for the type's readers.
  if (value === undefined && parseJson(text) !== undefined && !derived && shape.kind !== "never")
    complain(scan, site, tag, tagProblems.misfit("example", describe(shape)));
  return value;
}

/** The value of a `@default`, once every shape is complete. What only describes a value is none. */
export function defaultOf(scan: TypeScan, site: Site, tag: Tag, shape: Shape, derived = false): Json | undefined {
  const text = unfenced(tag.text);
  if (text === "undefined") return undefined;
  const isDescribed = text === "null" || isCode(text) || constantNamed(scan, tag, text) !== undefined;
  // More than one bare word in a library is mostly prose, such as "the current folder".
  const isProse = tag.fault === "passed" && /\s|^(|-|none|nothing|empty|unset|n\/a|true|false)$/i.test(text);
  const readings = readingsOf(scan, tag, text, shape, !isDescribed && !isProse);
  const value = readings.find((reading) => scan.accepts(shape, reading));
  if (value !== undefined || derived || shape.kind === "never") return value;
  const problem = isDescribed
    ? tagProblems.noDefault(text, describe(shape))
    : tagProblems.misfit("default", describe(shape));
  complain(scan, site, tag, problem);
  return undefined;
}
