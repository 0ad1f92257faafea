import { ts } from "ts-morph";
import type { Problem } from "../../../diagnostics/diagnostic.js";
import { tagProblems } from "../../../diagnostics/tag-problems.js";
import type { Narrowing } from "../../../model/constrain.js";
import { nearest } from "../../../model/nearest.js";
import type { Access, Json } from "../../../model/shape.js";
import { readJsDoc, type JsDocTag } from "../../jsdoc.js";
import { extensionOf, firstLine, parseLiteral, unfenced, unquoted } from "../../tag-values.js";
import { isInstalled } from "../kinds/built-ins.js";
import type { Said } from "./decorators/library.js";
import { borrowedRuleTags, isRuleTag, ownRuleTags, readRuleTag } from "./rule-tags.js";

export interface Tag extends JsDocTag {
  /** What a fault in it is. Nobody can correct a library's tags, which were written for people: those are passed over. */
  readonly fault: "error" | "warning" | "passed";
  readonly host: ts.Node;
}

/** What the JSDoc and the decorators of a type, a property or a label say. */
export interface Annotations {
  description?: string;
  title?: string;
  deprecated?: true;
  name?: string;
  default?: Tag;
  readonly examples: Tag[];
  readonly extensions: Record<string, Json>;
  readonly rules: (readonly [Narrowing, Tag])[];
  /** `@name`, `@ignore`, `@readOnly` and `@writeOnly`. */
  readonly marks: Tag[];
}

export type Complain = (tag: Tag, problem: Problem) => void;

const marks = ["name", "ignore", "readOnly", "writeOnly"];
const known = [...ownRuleTags.keys(), ...marks, "default", "schema"];
const borrowed = [...borrowedRuleTags.keys(), "title", "examples", "extension"];

/** Tags of JSDoc and other tools that are a letter or two away from one of ours. */
const foreign = /^(readonly|defaultValue|defaults|named|note|date|same|game|form|formal|scheme|schemas)$/;

/** Tags by which other generators change a schema, and what to write for each here. */
const cures = new Map([
  ["nullable", "Add | null to the type."],
  ["integer", "Use the type Int, or @isInt."],
  ["asType", "Change the type, or give it a converter."],
  ["additionalProperties", "Add an index signature to the type, or use the setting unknownProperties."],
  ["hidden", "To leave it out of the document and the JSON, write @ignore."],
  ["exclude", "To leave it out of the document and the JSON, write @ignore."],
]);

/** Reads the JSDoc of the declarations of one thing. Where they disagree, the first holds. */
export function readAnnotations(declarations: readonly ts.Node[], complain: Complain): Annotations {
  const found: Annotations = { examples: [], extensions: {}, rules: [], marks: [] };
  for (const host of declarations) {
    const { description, tags } = readJsDoc(host);
    const text = [description, ...tags.filter(({ name }) => name === "description").map((tag) => tag.text)]
      .join("\n\n")
      .trim();
    if (text !== "") found.description ??= text;
    for (const written of [...tags, ...tagsFromFunction(host)]) {
      const isOurs = known.includes(written.name) || written.name === "example";
      const fault = isInstalled(host) ? "passed" : isOurs && tags.includes(written) ? "error" : "warning";
      const tag: Tag = { ...written, host, fault };
      const problem = note(found, tag) ?? (isOurs ? undefined : strangerProblem(tag.name));
      if (problem)
        complain(problem.severity && fault !== "passed" ? { ...tag, fault: problem.severity } : tag, problem);
    }
  }
  return found;
}

/** tsoa has a parameter's constraints in its function's comment: `@minimum page 1`. */
function tagsFromFunction(node: ts.Node): JsDocTag[] {
  if (!ts.isParameter(node) || !ts.isIdentifier(node.name) || !node.parent.name) return [];
  const { text: name } = node.name;
  return readJsDoc(node.parent)
    .tags.filter((tag) => isRuleTag(tag.name) && tag.text.split(/\s/)[0] === name)
    .map((tag) => ({ ...tag, text: tag.text.slice(name.length).trim() }));
}

function note(found: Annotations, tag: Tag): Problem | undefined {
  const { name } = tag;
  const reading = readRuleTag(tag);
  if (reading?.rule) found.rules.push([reading.rule, tag]);
  if (reading) return reading.problem;
  if (name === "deprecated") found.deprecated = true;
  else if (name === "example") found.examples.push(tag);
  else if (name === "default") found.default ??= tag;
  else if (name === "title") found.title ??= unquoted(firstLine(tag)) || undefined;
  else if (name === "examples") return noteExamples(found, tag);
  else if (name === "extension" || name.startsWith("x-")) return noteExtensions(found, tag);
  else if (name === "name") {
    if (firstLine(tag) === "") return tagProblems.badValue(name, "the name that JSON has", "trip_id");
    // In libraries it mostly names the member for a documentation tool.
    if (tag.fault === "passed") return undefined;
    found.name ??= unquoted(firstLine(tag));
    found.marks.push(tag);
  } else if (marks.includes(name) && firstLine(tag) !== "false") found.marks.push(tag);
  return undefined;
}

function noteExamples(found: Annotations, tag: Tag): Problem | undefined {
  const values = parseLiteral(unfenced(tag.text));
  if (!Array.isArray(values)) return tagProblems.badValue(tag.name, "a list of values", '["red", "green"]');
  found.examples.push(...values.map((value) => ({ ...tag, text: JSON.stringify(value) })));
  return undefined;
}

/** `@x-name value`, or tsoa's `@extension {"x-name": value}`. */
function noteExtensions(found: Annotations, tag: Tag): Problem | undefined {
  const value = extensionOf(tag);
  const given = tag.name === "extension" ? value : value === undefined ? undefined : { [tag.name]: value };
  const entries = typeof given === "object" && given !== null ? Object.entries<Json>(given) : [];
  if (entries.length === 0 || !entries.every(([name]) => name.startsWith("x-")))
    return tagProblems.badValue(tag.name, "JSON", tag.name === "extension" ? '{ "x-internal": true }' : "true");
  for (const [name, each] of entries) found.extensions[name] ??= each;
  return undefined;
}

/** What there is to say of a tag that has no effect, but looks as if it should. */
function strangerProblem(name: string): Problem | undefined {
  if (borrowed.includes(name) || foreign.test(name) || name.startsWith("x-")) return undefined;
  const cure = cures.get(name);
  if (cure !== undefined) return tagProblems.withoutEffect(name, cure);
  const meant = name === "min" || name === "max" ? `${name}imum` : nearest(name, known);
  if (meant !== undefined) return { ...tagProblems.misspelled(name, meant), severity: "error" };
  const other = borrowed.find((each) => each.toLowerCase() === name.toLowerCase());
  return other === undefined ? undefined : tagProblems.misspelled(name, other);
}

function keywordOf(rule: Narrowing): string {
  return rule.keyword === "items" ? rule.value.keyword : rule.keyword;
}

/** Adds what decorators say, wherever JSDoc does not speak of the same. What a decorator hides stays hidden. */
export function withDecorators(written: Annotations, said: Said, host: ts.Node | undefined): Annotations {
  if (!host || Object.keys(said).length === 0) return written;
  const tag = (name: string, value?: Json): Tag => ({
    name,
    text: value === undefined ? "" : JSON.stringify(value),
    node: host,
    host,
    fault: "passed",
  });
  const rules = (said.rules ?? []).filter((rule) => written.rules.every(([own]) => own.keyword !== keywordOf(rule)));
  const isUnread = said.unread === true && accessOf(written) !== "writeOnly";
  return {
    description: written.description ?? said.description,
    title: written.title ?? said.title,
    deprecated: written.deprecated ?? (said.deprecated || undefined),
    name: written.name ?? said.name,
    default: written.default ?? (said.default === undefined ? undefined : tag("default", said.default)),
    examples:
      written.examples.length > 0 ? written.examples : (said.examples ?? []).map((each) => tag("example", each)),
    extensions: { ...said.extensions, ...written.extensions },
    rules: [...written.rules, ...rules.map((rule) => [rule, tag(rule.keyword)] as const)],
    marks: [...written.marks, ...(said.unsent ? [tag("writeOnly")] : []), ...(isUnread ? [tag("readOnly")] : [])],
  };
}

/** Which way a value may travel. With both `@readOnly` and `@writeOnly` it could go nowhere, as with `@ignore`. */
export function accessOf({ marks }: Pick<Annotations, "marks">): Access | undefined {
  const has = (name: Access): boolean => marks.some((tag) => tag.name === name);
  if (has("ignore") || (has("readOnly") && has("writeOnly"))) return "ignore";
  return (["readOnly", "writeOnly"] as const).find(has);
}
