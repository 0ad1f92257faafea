import { ts } from "ts-morph";
import type { Problem } from "../../../diagnostics/diagnostic.js";
import { tagProblems } from "../../../diagnostics/type-problems.js";
import { nearest } from "../../../model/nearest.js";
import type { Access, BoundKeyword, Rule } from "../../../model/shape.js";
import { readJsDoc, type JsDocTag } from "../../jsdoc.js";
import type { Place } from "../../scan-context.js";
import { firstLine, unquoted } from "../../tag-values.js";
import { isInstalled } from "../kinds/built-ins.js";

export interface Tag extends JsDocTag {
  /** A library's tags were written for people, and its users cannot correct them, so a bad one is passed over. */
  readonly lenient: boolean;
  readonly isOnAlias: boolean;
}

/** What the JSDoc of a type, a property or a label says. */
export interface Annotations {
  description?: string;
  deprecated?: true;
  name?: string;
  default?: Tag;
  readonly examples: Tag[];
  readonly rules: (readonly [Rule, Tag])[];
  /** `@name`, `@ignore`, `@readOnly` and `@writeOnly`. */
  readonly marks: Tag[];
}

const counts: readonly BoundKeyword[] = ["minLength", "maxLength", "minItems", "maxItems"];
const bounds: readonly BoundKeyword[] = [
  "minimum",
  "maximum",
  "exclusiveMinimum",
  "exclusiveMaximum",
  "multipleOf",
  ...counts,
];
const marks = ["name", "ignore", "readOnly", "writeOnly"];
const known = [...bounds, ...marks, "format", "pattern", "uniqueItems", "default", "schema"];

/** Tags of JSDoc and other tools that are a letter or two away from one of ours. */
const foreign = [
  "readonly",
  "defaultValue",
  "defaults",
  "named",
  "note",
  "date",
  "same",
  "game",
  "form",
  "formal",
  "scheme",
  "schemas",
];

function boundRule(keyword: BoundKeyword, tag: JsDocTag): Rule | Problem {
  const [word = ""] = firstLine(tag).split(/\s/);
  const value = /^[-+]?\.?\d/.test(word) ? Number(word.replaceAll("_", "")) : NaN;
  if (counts.includes(keyword)) {
    return Number.isSafeInteger(value) && value >= 0
      ? { keyword, value }
      : tagProblems.badValue(keyword, "a whole number that is not negative", "1");
  }
  if (keyword === "multipleOf" && !(value > 0)) return tagProblems.badValue(keyword, "a number above zero", "0.01");
  return Number.isFinite(value) ? { keyword, value } : tagProblems.badValue(keyword, "a number", "10");
}

function patternRule(tag: JsDocTag): Rule | Problem {
  // With these around it, a pattern that starts with ^ could match nothing, so they are meant as delimiters.
  const value = firstLine(tag).replace(/^(["'`/])(\^.*)\1$/, "$2");
  const problem = (needs: string): Problem => tagProblems.badValue("pattern", needs, "^[A-Z]{3}$");
  if (value === "" || value.startsWith("/^")) return problem("a regular expression, without slashes or flags");
  try {
    new RegExp(value, "u");
    return { keyword: "pattern", value };
  } catch (error) {
    return problem(`a regular expression that is valid in Unicode mode (${String(error).replace(/.*: /, "")})`);
  }
}

function ruleOf(tag: JsDocTag): Rule | Problem | undefined {
  const bound = bounds.find((keyword) => keyword === tag.name);
  if (bound) return boundRule(bound, tag);
  if (tag.name === "pattern") return patternRule(tag);
  const [word = ""] = firstLine(tag).split(/\s/);
  if (tag.name === "format") {
    const value = unquoted(word);
    return /^[\w.:-]+$/.test(value)
      ? { keyword: "format", value }
      : tagProblems.badValue("format", "the name of a format", "uuid");
  }
  if (tag.name !== "uniqueItems" || word === "false") return undefined;
  return word === "" || word === "true"
    ? { keyword: "uniqueItems", value: true }
    : tagProblems.badValue(tag.name, "no value", "");
}

/** Reads the JSDoc of the declarations of one thing. Where they disagree, the first holds. */
export function readAnnotations(
  declarations: readonly ts.Node[],
  complain: (problem: Problem, place: Place) => void,
): Annotations {
  const found: Annotations = { examples: [], rules: [], marks: [] };
  for (const declaration of declarations) {
    const { description, tags } = readJsDoc(declaration);
    const text = [description, ...tags.filter(({ name }) => name === "description").map((tag) => tag.text)]
      .join("\n\n")
      .trim();
    if (text !== "") found.description ??= text;
    const lenient = tags.length > 0 && isInstalled(declaration);
    for (const tag of tags) {
      const problem = note(found, { ...tag, lenient, isOnAlias: ts.isTypeAliasDeclaration(declaration) });
      if (problem && !lenient) complain(problem, tag.node);
    }
  }
  return found;
}

function note(found: Annotations, tag: Tag): Problem | undefined {
  const { name } = tag;
  const rule = ruleOf(tag);
  if (rule && "code" in rule) return rule;
  if (rule) found.rules.push([rule, tag]);
  else if (name === "deprecated") found.deprecated = true;
  else if (name === "example") found.examples.push(tag);
  else if (name === "default") found.default ??= tag;
  else if (name === "name") {
    if (firstLine(tag) === "") return tagProblems.badValue(name, "the name that JSON has", "trip_id");
    // In libraries it mostly names the member for a documentation tool.
    if (tag.lenient) return undefined;
    found.name ??= unquoted(firstLine(tag));
    found.marks.push(tag);
  } else if (marks.includes(name)) {
    if (firstLine(tag) !== "false") found.marks.push(tag);
  } else if (!known.includes(name) && !foreign.includes(name)) {
    const meant = { min: "minimum", max: "maximum" }[name] ?? nearest(name, known);
    if (typeof meant === "string") return tagProblems.misspelled(name, meant);
  }
  return undefined;
}

/** Which way a value may travel. With both `@readOnly` and `@writeOnly` it could go nowhere, as with `@ignore`. */
export function accessOf({ marks }: Pick<Annotations, "marks">): Access | undefined {
  const has = (name: Access): boolean => marks.some((tag) => tag.name === name);
  if (has("ignore") || (has("readOnly") && has("writeOnly"))) return "ignore";
  return (["readOnly", "writeOnly"] as const).find(has);
}
