import type { ts } from "ts-morph";
import { tagProblems } from "../../../diagnostics/tag-problems.js";
import { constrain, subjectsOf } from "../../../model/constrain.js";
import { describe, either } from "../../../model/describe.js";
import { branchesOf } from "../../../model/graph.js";
import { isContradictory, keywordsOf } from "../../../model/keywords.js";
import type { Docs, Shape } from "../../../model/shape.js";
import { complain, type Draft, type Site, type TypeScan } from "../type-scan.js";
import { readAnnotations, type Annotations } from "./annotations.js";
import { exampleOf } from "./read-value.js";

export function annotationsAt(scan: TypeScan, site: Site, declarations: readonly ts.Node[]): Annotations {
  return readAnnotations(declarations, (tag, problem) => complain(scan, site, tag, problem));
}

/** The shape under its constraints. `derived` says that they were written for another type than this. */
export function withRules(scan: TypeScan, site: Site, shape: Shape, { rules }: Annotations, derived = false): Shape {
  return rules.reduce((current, [rule, tag]) => {
    const narrowed = constrain(current, rule, scan.queue.open);
    if (!narrowed) {
      const subjects = rule.keyword === "format" ? ["strings"] : subjectsOf(rule).map((subject) => `${subject}s`);
      const isList = branchesOf(current).some(({ kind }) => kind === "array");
      const name = tag.name === "format" && rule.keyword === "format" ? `format ${rule.value}` : tag.name;
      if (!derived) complain(scan, site, tag, tagProblems.wrongKind(name, either(subjects), describe(current), isList));
      return current;
    }
    const leavesNothing =
      "rules" in narrowed
        ? isContradictory(keywordsOf(narrowed.rules) ?? {})
        : narrowed.kind === "never" && narrowed !== current;
    if (!leavesNothing) return narrowed;
    complain(scan, site, tag, tagProblems.contradiction(tag.name));
    return current;
  }, shape);
}

/** The docs in some annotations. Examples join them later, when they can be held against the shape. */
export function docsOf(
  scan: TypeScan,
  site: Site,
  annotations: Annotations,
  shape: () => Shape,
  derived = false,
): Docs | undefined {
  const { description, title, deprecated, examples } = annotations;
  const extensions = Object.keys(annotations.extensions).length > 0 ? annotations.extensions : undefined;
  if ((description ?? title ?? deprecated ?? extensions ?? examples[0]) === undefined) return undefined;
  const docs: Draft<Docs> = { description, title, deprecated, extensions };
  scan.queue.check(() => {
    const values = examples
      .map((tag) => exampleOf(scan, site, tag, shape(), derived))
      .filter((value) => value !== undefined);
    if (values.length > 0) docs.examples = values;
  });
  return docs;
}
