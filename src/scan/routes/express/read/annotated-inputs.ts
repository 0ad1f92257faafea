import { ts } from "ts-morph";
import { signatureProblems } from "../../../../diagnostics/signature-problems.js";
import type { Input } from "../../../../model/operation.js";
import { parameterNames } from "../../../../model/path-template.js";
import type { Shape } from "../../../../model/shape.js";
import { isGroup } from "../../../../model/text.js";
import { membersOf } from "../../../types/checker/members.js";
import { extendsDefault, type Part } from "../../express-types.js";
import { readGroup, reportObstacle } from "../../groups.js";
import { checkClashes } from "../../input-clashes.js";
import { oneOrMany } from "../../payloads.js";
import { reportIn, type RouteScan, type RouteSite } from "../../route-scan.js";
import type { Annotations } from "./annotations.js";
import { anyText, plainField } from "./plain-shapes.js";

/** The parts of a request that have a type, which `conform` checks and converts. */
export function annotatedInputs(scan: RouteScan, site: RouteSite, { params, query, body }: Annotations): Input[] {
  const read = [
    params && { node: params.use.node, input: groupInput(scan, site, params, "path") },
    query && { node: query.use.node, input: groupInput(scan, site, query, "query") },
    body && { node: body.use.node, input: bodyInput(scan, body) },
  ].flatMap((entry) => (entry?.input ? { node: entry.node, input: entry.input } : []));
  checkClashes(scan, site, read);
  return read.map(({ input }) => input);
}

/** `req.body` */
function bodyInput(scan: RouteScan, { type, use }: Part): Input {
  const present = membersOf(type).filter((member) => !(member.flags & ts.TypeFlags.VoidLike));
  const optional = present.length < membersOf(type).length;
  const shape = scan.types.shapeOf(optional ? oneOrMany(present) : type, use);
  return { kind: "body", key: "body", field: { ...plainField("body", shape), optional } };
}

/** `req.params` or `req.query` */
function groupInput(
  scan: RouteScan,
  site: RouteSite,
  { type, use }: Part,
  location: "path" | "query",
): Input | undefined {
  const source = { key: location === "path" ? "params" : "query", location, node: use.node };
  const declared = scan.types.shapeOf(type, { ...use, textual: location === "path" });
  if (!isGroup(declared)) {
    if (declared.kind !== "never" && declared.kind !== "unknown")
      reportObstacle(scan, site, { obstacle: "not an object", trail: [] }, source);
    return undefined;
  }
  const shape =
    location === "path"
      ? withSegments(declared, parameterNames(site.path), extendsDefault(scan.checker, type))
      : withTextEntries(declared, extendsDefault(scan.checker, type));
  const group = readGroup(scan, site, { ...source, shape, optional: false });
  for (const { name, required } of location === "path" && group ? group.members : []) {
    if (required && !parameterNames(site.path).includes(name)) {
      reportIn(scan, site, signatureProblems.unknownPathParameter(name, site.path), use.node);
    }
  }
  return group && { kind: "group", in: location, key: source.key, ...group };
}

/** Segments that the type leaves out stay in `req.params` as strings, for the middleware that reads them. */
function withSegments(shape: Shape, segments: readonly string[], hasDefaultEntries: boolean): Shape {
  if (shape.kind !== "object" || (shape.entries.length > 0 && !hasDefaultEntries)) return shape;
  const missing = segments.filter((segment) => !shape.fields.some(({ name }) => name === segment));
  const added = missing.map((name) => plainField(name, anyText));
  return { ...shape, title: undefined, fields: [...shape.fields, ...added], entries: [] };
}

/** `ParsedQs` allows any nesting under any name, of which a document can describe only the plain values. */
function withTextEntries(shape: Shape, hasDefaultEntries: boolean): Shape {
  if (shape.kind !== "object" || !hasDefaultEntries) return shape;
  return { ...shape, title: undefined, entries: [{ key: "string", shape: anyText, optional: true }] };
}
