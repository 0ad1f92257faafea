import type { ts } from "ts-morph";
import type { Problem } from "../../../diagnostics/diagnostic.js";
import { tagProblems } from "../../../diagnostics/type-problems.js";
import { constrain, subjectsOf } from "../../../model/constrain.js";
import { describe, either } from "../../../model/describe.js";
import { branchesOf } from "../../../model/graph.js";
import { isContradictory, keywordsOf } from "../../../model/keywords.js";
import type { Docs, Json, Shape } from "../../../model/shape.js";
import { parseJson, unfenced, unquoted } from "../../tag-values.js";
import { readAnnotations, type Annotations, type Tag } from "./annotations.js";
import { failAt, type Draft, type Site, type TypeScan } from "../type-scan.js";

export function annotationsAt(scan: TypeScan, site: Site, declarations: readonly ts.Node[]): Annotations {
  return readAnnotations(declarations, (problem, place) => failAt(scan, site, problem, place));
}

export function complain(scan: TypeScan, site: Site, tag: Tag, problem: Problem): void {
  if (!tag.lenient) failAt(scan, site, problem, tag.node);
}

/** The shape under the constraints of its JSDoc. `derived` says that they were written for another type than this. */
export function withRules(scan: TypeScan, site: Site, shape: Shape, { rules }: Annotations, derived = false): Shape {
  return rules.reduce((current, [rule, tag]) => {
    const narrowed = constrain(current, rule, scan.queue.open);
    if (!narrowed) {
      const subjects = either(subjectsOf(rule).map((subject) => `${subject}s`));
      const isList = branchesOf(current).some(({ kind }) => kind === "array");
      const problem = tagProblems.wrongKind(
        rule.keyword === "format" ? `format ${rule.value}` : tag.name,
        rule.keyword === "format" ? "strings" : subjects,
        describe(current),
        isList,
      );
      if (!derived) complain(scan, site, tag, problem);
      return current;
    }
    const leavesNothing =
      "rules" in narrowed
        ? isContradictory(keywordsOf(narrowed.rules) ?? {})
        : narrowed.kind === "never" && narrowed !== current;
    if (!leavesNothing) return narrowed;
    complain(
      scan,
      site,
      tag,
      tagProblems.contradiction(`With this @${tag.name}, no value is left that the type allows`),
    );
    return current;
  }, shape);
}

/** The ways to read a tag's value as JSON: as written, as bare text, or as the name or value of an enum's member. */
function readingsOf(text: string, shape: Shape): Json[] {
  const members = branchesOf(shape).flatMap((branch) => (branch.kind === "enum" ? branch.members : []));
  const bare = unquoted(text);
  const named = members.filter(({ name, value }) => name === bare.replace(/^[\w$.]+\./, "") || String(value) === bare);
  const readings = [parseJson(text), ...named.map(({ wire }) => wire), /^.+$/.test(text) ? bare : undefined];
  return readings.filter((reading) => reading !== undefined);
}

/** The value of a `@default` or an `@example`, once every shape is complete. */
export function valueOf(scan: TypeScan, site: Site, tag: Tag, shape: Shape, derived = false): Json | undefined {
  const text = unfenced(tag.text);
  const value = readingsOf(text, shape).find((reading) => scan.accepts(shape, reading));
  // An example that is not JSON is code for the type's readers.
  const isMeant = tag.name === "default" || parseJson(text) !== undefined;
  if (value === undefined && isMeant && !derived && shape.kind !== "never") {
    complain(scan, site, tag, tagProblems.misfit(tag.name === "default" ? "default" : "example", describe(shape)));
  }
  return value;
}

/** The docs in some JSDoc. Examples join them later, when they can be held against the shape. */
export function docsOf(
  scan: TypeScan,
  site: Site,
  annotations: Annotations,
  shape: () => Shape,
  derived = false,
): Docs | undefined {
  const { description, deprecated, examples } = annotations;
  if (description === undefined && !deprecated && examples.length === 0) return undefined;
  const docs: Draft<Docs> = { description, deprecated };
  scan.queue.check(() => {
    const values = examples
      .map((tag) => valueOf(scan, site, tag, shape(), derived))
      .filter((value) => value !== undefined);
    if (values.length > 0) docs.examples = values;
  });
  return docs;
}
