import { ts } from "ts-morph";
import { withoutNull } from "../../../model/constrain.js";
import type { EnumMember, Shape } from "../../../model/shape.js";
import { converterFor } from "../converters.js";
import { hasUndefined } from "../checker/members.js";
import { declarationsOf, originOf } from "../spelling/origin.js";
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
  const parts = partsOf(scan, types, site).flatMap(flatten);
  const isAbsorbed = ({ type }: Part): boolean =>
    parts.some(
      (other) => other.type !== type && other.type === scan.checker.getBaseTypeOfLiteralType(type) && isBare(other),
    );
  const literals = new Map<unknown, EnumMember>();
  const members = new Set<Shape>();
  const listed = { kind: "enum", members: [] as EnumMember[] } satisfies Shape;
  for (const part of parts) {
    const literal = isBare(part) && !converterFor(scan, part.type, []) ? literalOf(scan, part.type) : undefined;
    if (!literal) members.add(scan.shapeAt(part.type, { ...site, spelling: part.spelling }));
    else if (!isAbsorbed(part) && !literals.has(part.type)) {
      literals.set(part.type, literal);
      members.add(listed);
    }
  }
  listed.members.push(...literals.values());
  const isBoolean = listed.members.length === 2 && listed.members.every(({ value }) => typeof value === "boolean");
  const shapes = [...members].map((member) => (member === listed && isBoolean ? plainShapes.boolean : member));
  return shapes.length > 1 ? { kind: "union", members: shapes } : (shapes[0] ?? nothing);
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
