import { ts } from "ts-morph";
import { branchesOf } from "../../../../model/graph.js";
import type { Field, Shape } from "../../../../model/shape.js";
import { instanceType } from "../../classes.js";
import { isPlaceholder } from "../../express-types.js";
import { propertyType } from "../../expressions.js";
import { oneOrMany } from "../../payloads.js";
import { useIn } from "../../route-scan.js";
import { definedMembers } from "../../../types/checker/members.js";
import { is, settled, type Held } from "../evaluation/values.js";
import type { Check, Usage } from "../trace/request.js";
import { anything, anyText, plainField, plainList, plainObject, unconverted, withoutRefNames } from "./plain-shapes.js";
import { precisionOf } from "./precision.js";
import { joiShape } from "./validator-chains.js";
import { quietly, type Reading } from "./value-shapes.js";
import { typesOf, type Typed } from "./value-types.js";

/** Where a schema's type keeps what it takes and what it gives: Standard Schema, then zod 3 and yup. */
const schemaTypes = {
  input: [["~standard", "types", "input"], ["_input"], ["__outputType"]],
  output: [["~standard", "types", "output"], ["_output"]],
};

/** The body, or a part of it, as its uses show it. */
export function bodyShape(reading: Reading, usage: Usage): Shape {
  const checked = checkedShape(reading, usage.checks);
  if (checked) return checked;
  const members = (): Field[] =>
    [...usage.members].map(([key, inner]) => plainField(key, bodyShape(reading, inner), true));
  const claim = claimedShape(reading, usage);
  // A function may take less than the whole.
  if (claim) return claim.isPartial ? withFields(claim.shape, members()) : claim.shape;
  if (usage.kind) return usage.kind === "text" ? anyText : plainList(anything);
  return usage.members.size > 0 ? plainObject(members()) : anything;
}

/** The parameters of the query. An assertion converts nothing, so without a schema each of them is text. */
export function queryFields(reading: Reading, usage: Usage): Field[] {
  const all = [
    ...fieldsOf(checkedShape(reading, usage.checks)),
    ...fieldsOf(claimedShape(reading, usage)?.shape).map((field) => ({ ...field, shape: asText(field.shape) })),
    ...[...usage.members].map(([key, inner]) => {
      const shape = checkedShape(reading, inner.checks) ?? asText(bodyShape(reading, inner));
      return plainField(key, shape, true);
    }),
  ];
  return withoutRepeats(all);
}

export function withoutRepeats(fields: readonly Field[]): Field[] {
  return fields.filter((field, at) => fields.findIndex(({ key }) => key === field.key) === at);
}

export function withFields(shape: Shape, more: readonly Field[]): Shape {
  if (shape.kind === "unknown" && more.length > 0) return plainObject(more);
  if (shape.kind !== "object") return shape;
  const fields = withoutRepeats([...shape.fields, ...more]);
  return fields.length === shape.fields.length ? shape : { ...shape, title: undefined, fields };
}

export function asText(shape: Shape, depth = 0): Shape {
  const branches = branchesOf(shape).filter(({ kind }) => kind !== "null");
  const [only, other] = branches;
  const isText = (each: Shape): boolean =>
    each.kind === "string" || (each.kind === "enum" && each.members.every(({ wire }) => typeof wire === "string"));
  if (!only || other) return only && branchesOf(shape).every(isText) ? shape : anyText;
  if (only.kind === "array") return plainList(asText(only.item, 1));
  if (only.kind !== "object" || depth > 0 || only.fields.length === 0) return isText(only) ? only : anyText;
  return plainObject(only.fields.map((field) => ({ ...field, shape: asText(field.shape, 1) })));
}

function requestShape({ scan, site }: Reading, { node, type }: Typed, typeNode?: ts.TypeNode): Shape | undefined {
  const members = definedMembers(type);
  const types = type.isUnion() && members.length < type.types.length ? oneOrMany(members) : type;
  const use = useIn(site, { direction: "request", node, typeNode, patch: site.method === "PATCH" });
  const shape = members.length > 0 ? scan.types.shapeOf(types, use) : anything;
  return shape.kind === "unknown" ? undefined : withoutRefNames(unconverted(shape));
}

function claimedShape(reading: Reading, { annotations }: Usage): { shape: Shape; isPartial: boolean } | undefined {
  const { checker } = reading.scan;
  const isPartial = ({ node, added }: Usage["annotations"][number]): boolean =>
    ts.isParameter(node.parent) || added.length > 0;
  for (const annotation of annotations.toSorted(
    (first, second) => Number(isPartial(first)) - Number(isPartial(second)),
  )) {
    const { node, added } = annotation;
    if (ts.isConstTypeReference(node)) continue;
    const type = checker.getTypeFromTypeNode(node);
    if (
      precisionOf(checker, type) === "none" ||
      definedMembers(type).some((member) => isPlaceholder(checker, member) && !(member.flags & ts.TypeFlags.Null))
    )
      continue;
    const read = (): Shape | undefined => requestShape(reading, { node, type }, node);
    // A function's parameter is only a hint, and may take more than JSON can give.
    const shape = isPartial(annotation) ? quietly(reading, read) : read();
    if (!shape) continue;
    if (shape.kind !== "object" || added.length === 0) return { shape, isPartial: isPartial(annotation) };
    const fields = shape.fields.filter(({ key }) => !added.includes(key));
    return { shape: { ...shape, title: undefined, fields }, isPartial: true };
  }
  return undefined;
}

function checkedShape(reading: Reading, checks: readonly Check[]): Shape | undefined {
  for (const { schemas, keys } of checks) {
    for (const schema of schemas.flatMap(settled)) {
      const shape = chainShape(schema, keys) ?? schemaShape(reading, schema, keys);
      if (shape) return shape;
    }
  }
  return undefined;
}

function chainShape(schema: Held, keys: readonly string[]): Shape | undefined {
  return keys.reduce((outer, key) => fieldsOf(outer).find((field) => field.key === key)?.shape, joiShape(schema));
}

/** What a schema takes. One that coerces takes anything, and there what it gives says what to send. */
function schemaShape(reading: Reading, schema: Held, keys: readonly string[]): Shape | undefined {
  const { checker } = reading.scan;
  const below = (type: ts.Type | undefined, way: readonly string[]): ts.Type | undefined =>
    way.reduce((outer, key) => outer && propertyType(checker, outer.getNonNullableType(), key), type);
  const sideOf = (side: keyof typeof schemaTypes): Typed | undefined => {
    const candidates = is(schema, "class")
      ? [{ node: schema.value.declaration, type: below(instanceType(checker, schema.value.declaration), keys) }]
      : [...(is(schema, "opaque") ? typesOf(checker, schema) : [])].flatMap(({ node, type }) =>
          schemaTypes[side].map((way) => ({ node, type: below(type, [...way, ...keys]) })),
        );
    return candidates.find(
      (each): each is Typed => each.type !== undefined && precisionOf(checker, each.type) !== "none",
    );
  };
  const input = sideOf("input");
  const taken = input && requestShape(reading, input);
  if (taken && fieldsOf(taken).every(({ shape }) => shape.kind !== "unknown")) return taken;
  const output = sideOf("output");
  const given = output && requestShape(reading, output);
  if (!input || taken?.kind !== "object") return given;
  const fields = taken.fields.map((field) => {
    const made = field.shape.kind === "unknown" && fieldsOf(given).find(({ key }) => key === field.key);
    const optional = ((input.type.getProperty(field.key)?.flags ?? 0) & ts.SymbolFlags.Optional) !== 0;
    return made ? { ...field, shape: made.shape, optional: optional || made.optional } : field;
  });
  return { ...taken, fields };
}

function fieldsOf(shape: Shape | undefined): readonly Field[] {
  return shape?.kind === "object" ? shape.fields : [];
}
