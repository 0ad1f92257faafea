import { ts } from "ts-morph";
import { tagProblems } from "../../../diagnostics/tag-problems.js";
import { typeProblems } from "../../../diagnostics/type-problems.js";
import type { Element, Shape, TupleField } from "../../../model/shape.js";
import { brandOf } from "../../brand.js";
import { annotationsAt, docsOf, withRules } from "../annotations/apply-annotations.js";
import { annotationOf, argumentSpelling, coresOf, memberScope } from "../spelling/inner-spellings.js";
import { intersected, typeArgumentsOf } from "../checker/members.js";
import { checkNames, readField } from "./read-field.js";
import { readItem } from "./read-union.js";
import { soleRestIn, spelled } from "../spelling/spelling.js";
import { tupleElements, tupleIn, type TupleElement } from "../checker/tuple-elements.js";
import { complain, fail, stepInto, type Site, type TypeScan } from "../type-scan.js";

type Sited = TupleElement & { readonly site: Site };

/** The shape of a tuple type, if it is one. */
export function readTuple(scan: TypeScan, type: ts.Type, site: Site): Shape | undefined {
  const { checker } = scan;
  const elements = tupleElements(checker, type) ?? soleRest(scan, type, site);
  if (!elements) return undefined;
  const labelings = intersected(type).flatMap(
    (part) =>
      tupleElements(checker, part)
        ?.map(({ label }) => label)
        .join() ?? [],
  );
  if (new Set(labelings).size > 1) return fail(scan, site, typeProblems.twoLabelings(checker.typeToString(type)));
  const readonly = tupleIn(checker, type)?.target.readonly ?? type.getSymbol()?.name === "ReadonlyArray";
  const isPositional =
    elements.every(({ label }) => label === undefined) ||
    (type.isIntersection() && brandOf(checker, type) === "positional");

  const scope = memberScope(scan, site.spelling, undefined);
  const written = coresOf(scan, site.spelling).flatMap(({ node }) =>
    ts.isTupleTypeNode(node) && node.elements.length === elements.length ? node.elements : [],
  );
  const sited = elements.map((element, index): Sited => {
    const { label, declaration } = element;
    const step = isPositional ? `[${index}]` : (label ?? `item${index + 1}`);
    return {
      site: stepInto(site, step, annotationOf(declaration, scope) ?? spelled(written[index], scope), declaration),
      ...element,
    };
  });
  if (isPositional) {
    const hasInnerRest = sited.slice(0, -1).some(({ slot }) => slot === "rest");
    return hasInnerRest
      ? fail(scan, site, typeProblems.innerRest(checker.typeToString(type)))
      : positional(scan, sited, readonly);
  }
  const verbatim = site.use.textual === true && !site.parent;
  // A mapped type keeps the labels and their JSDoc, whatever it does to the types.
  const isMapped = coresOf(scan, site.spelling).some(({ node }) => ts.isMappedTypeNode(node));
  const fields = sited.map((element, index): TupleField => {
    const { label: key = `item${index + 1}`, declaration, slot } = element;
    const read = slot === "rest" ? (): Shape => restArray(scan, element, readonly) : undefined;
    const source = {
      key,
      type: element.type,
      optional: slot === "optional",
      declarations: declaration ? [declaration] : [],
      verbatim,
      read,
      derived: isMapped,
    };
    return readField(scan, element.site, source, element.label === undefined ? { slot, unlabeled: true } : { slot });
  });
  checkNames(scan, site, fields);
  return { kind: "tuple", fields, closed: scan.options.unknownProperties === "reject", readonly };
}

function soleRest(scan: TypeScan, type: ts.Type, site: Site): TupleElement[] | undefined {
  const [item] = scan.checker.isArrayType(type) ? typeArgumentsOf(scan.checker, type) : [];
  const [declaration] = coresOf(scan, site.spelling).flatMap(({ node }) => soleRestIn(node) ?? []);
  return item && declaration && [{ label: declaration.name.text, declaration, type: item, slot: "rest" }];
}

function restItem(scan: TypeScan, { type, site }: Sited): Shape {
  return readItem(scan, type, stepInto(site, "[]", argumentSpelling(scan, site.spelling, 0)));
}

/** Where the rest is written as an alias of an array, that alias's constraints hold. */
function restArray(scan: TypeScan, element: Sited, readonly: boolean): Shape {
  const { checker, spellings } = scan;
  const { site } = element;
  const written = site.spelling && checker.getTypeFromTypeNode(spellings.plain(site.spelling).node);
  const isAlias =
    written?.aliasSymbol && checker.isArrayType(written) && typeArgumentsOf(checker, written)[0] === element.type;
  const isPlain = coresOf(scan, site.spelling).every(({ node }) => !soleRestIn(node));
  if (isAlias && isPlain && !scan.converters.some(({ value }) => value === written)) return scan.shapeAt(written, site);
  return { kind: "array", container: "array", item: restItem(scan, element), rules: [], readonly };
}

function positional(scan: TypeScan, all: readonly Sited[], readonly: boolean): Shape {
  const rest = all.find(({ slot }) => slot === "rest");
  const elements = all
    .filter((element) => element !== rest)
    .map(({ label, declaration, type, slot, site }, index): Element => {
      const annotations = annotationsAt(scan, site, declaration ? [declaration] : []);
      for (const tag of annotations.marks) complain(scan, site, tag, tagProblems.misplaced(tag.name));
      // Only the last element can be left out for being undefined.
      const declared =
        slot === "optional" && index === all.length - 1 ? scan.shapeAt(type, site) : readItem(scan, type, site);
      const shape =
        annotations.rules.length > 0 ? scan.queue.defer(() => withRules(scan, site, declared, annotations)) : declared;
      return { label, shape, optional: slot === "optional", docs: docsOf(scan, site, annotations, () => shape) };
    });
  return { kind: "positional", elements, rest: rest && restItem(scan, rest), rules: [], readonly };
}
