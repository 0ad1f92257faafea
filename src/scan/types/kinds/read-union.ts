import { ts } from "ts-morph";
import { withoutNull } from "../../../model/constrain.js";
import type { EnumMember, Shape } from "../../../model/shape.js";
import { readJsDoc } from "../../jsdoc.js";
import { converterFor, converterWithin } from "../converters.js";
import { definedMembers, hasUndefined } from "../checker/members.js";
import { declarationsOf, originOf } from "../spelling/origin.js";
import { builtInOf, unmapped } from "./built-ins.js";
import { literalOf, plainShapes } from "./read-scalar.js";
import { aliasDeclaration } from "../spelling/spelling.js";
import { nothing, type Site, type TypeScan } from "../type-scan.js";
import { partsOf, type Part } from "./union-parts.js";

/** The shape of the values of all these types, other than `undefined`. Their literals make one enum. */
export function readUnion(scan: TypeScan, types: readonly ts.Type[], site: Site): Shape {
  const isBare = ({ spelling }: Part): boolean => !aliasDeclaration(spelling && scan.spellings.symbolOf(spelling.node));
  // A part such as `keyof Trip` has no name, so its members count one by one.
  const flatten = (part: Part): Part[] =>
    part.type.isUnion() &&
    !(part.type.flags & ts.TypeFlags.Boolean) &&
    declarationsOf(scan, part.type, originOf(scan, part.type, part.spelling)).length === 0 &&
    !converterFor(scan, part.type, [])
      ? partsOf(scan, [part.type], { ...site, spelling: part.spelling })
      : [part];
  const parts = withConverted(scan, types, partsOf(scan, types, site).flatMap(flatten), site);
  const isAbsorbed = ({ type }: Part): boolean =>
    parts.some(
      (other) => other.type !== type && other.type === scan.checker.getBaseTypeOfLiteralType(type) && isBare(other),
    );
  const literals = new Map<unknown, EnumMember>();
  const members = new Set<Shape>();
  const listed = { kind: "enum", members: [] as EnumMember[] } satisfies Shape;
  for (const part of parts) {
    const literal = listedMember(scan, part);
    if (!literal) members.add(scan.shapeAt(part.type, { ...site, spelling: part.spelling }));
    else if (!isAbsorbed(part) && !literals.has(part.type)) {
      literals.set(part.type, literal);
      members.add(listed);
    }
  }
  listed.members.push(...literals.values());
  const isBoolean = listed.members.length === 2 && listed.members.every(({ value }) => typeof value === "boolean");
  const shapes = [...members].map((member) => (member === listed && isBoolean ? plainShapes.boolean : member));
  if (shapes.length < 2) return shapes[0] ?? nothing;
  // `DeepPartial<Date>` also takes an object with none of a date's methods.
  const isMapped = parts.some(({ type }) => unmapped(type) !== type && builtInOf(scan, type));
  return isMapped ? { kind: "union", members: shapes, wider: true } : { kind: "union", members: shapes };
}

/** A literal joins the union's one enum, also under an alias that only names or describes it. */
function listedMember(scan: TypeScan, { type, spelling }: Part): EnumMember | undefined {
  const literal = literalOf(scan, type);
  if (!literal) return undefined;
  const { aliases } = originOf(scan, type, spelling);
  const comments = aliases.map(readJsDoc);
  if (comments.some(({ tags }) => tags.length > 0) || converterFor(scan, type, aliases)) return undefined;
  const description = comments.find((comment) => comment.description !== "")?.description;
  return description === undefined ? literal : { ...literal, description };
}

/** The parts, with one in the place of all those that the converter of a union covers. */
function withConverted(scan: TypeScan, types: readonly ts.Type[], parts: Part[], { applied }: Site): Part[] {
  const converters = scan.converters.filter(({ name }) => !applied.includes(name));
  const converter = converterWithin(converters, types.flatMap(definedMembers));
  if (!converter) return parts;
  const covered = definedMembers(converter.value);
  const overlaps = ({ type }: Part): boolean => definedMembers(type).some((member) => covered.includes(member));
  const isCovered = ({ type }: Part): boolean => definedMembers(type).every((member) => covered.includes(member));
  // A named union around the covered members comes here itself.
  if (!parts.filter(overlaps).every(isCovered) || parts.some(({ type }) => type === converter.value)) return parts;
  return [{ type: converter.value }, ...parts.filter((part) => !isCovered(part))];
}

/** The shape of a list's items. A list cannot leave one out, so there `undefined` is null. */
export function readItem(scan: TypeScan, type: ts.Type, site: Site): Shape {
  const shape = scan.shapeAt(type, site);
  return hasUndefined(type) ? orUndefined(scan, shape) : shape;
}

function orUndefined({ queue }: TypeScan, shape: Shape): Shape {
  return queue.defer(() => {
    const present = withoutNull(shape, queue.open);
    const absent: Shape = { kind: "null", value: present === shape ? "undefined" : "either" };
    return present.kind === "never" ? absent : { kind: "union", members: [present, absent] };
  });
}
