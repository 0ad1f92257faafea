import { ts } from "ts-morph";
import { typeProblems } from "../../../diagnostics/type-problems.js";
import { withoutNull } from "../../../model/constrain.js";
import { applyNaming } from "../../../model/naming.js";
import type { Field, Shape } from "../../../model/shape.js";
import { accessOf, withDecorators } from "../annotations/annotations.js";
import { annotationsAt, docsOf, withRules } from "../annotations/apply-annotations.js";
import type { Said } from "../annotations/decorators/library.js";
import { defaultOf } from "../annotations/read-value.js";
import { isErrorType } from "../checker/checker-internals.js";
import { mayBeUndefined } from "../checker/members.js";
import { fail, nothing, type Draft, type Site, type TypeScan } from "../type-scan.js";
import { plainShapes } from "./read-scalar.js";

/** A property, a tuple's element or a handler's parameter. */
export interface FieldSource {
  readonly key: string;
  readonly type: ts.Type;
  readonly optional: boolean;
  /** The nodes that carry its JSDoc. */
  readonly declarations: readonly ts.Node[];
  /** What its decorators say. */
  readonly said?: Said;
  /** Whether `naming` leaves its name alone. */
  readonly verbatim?: boolean;
  /** Whether a mapped type made it, so that its JSDoc may be about another type. */
  readonly derived?: boolean;
  /** Makes its shape, where that is not simply its type's. */
  readonly read?: () => Shape;
}

const ignored = { shape: nothing, optional: true, omitsNull: false, travel: "none" } as const;

const uploads: Record<NonNullable<Said["file"]>, Shape> = {
  one: { kind: "file" },
  many: { kind: "array", container: "array", item: { kind: "file" }, rules: [], readonly: false },
};

function isUntyped({ type, declarations: [declaration] }: FieldSource): boolean {
  if (!(type.flags & ts.TypeFlags.Any) || isErrorType(type) || !declaration) return false;
  if (ts.isPropertySignature(declaration)) return !declaration.type;
  return (
    (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration)) &&
    !declaration.type &&
    !declaration.initializer
  );
}

/** Reads a field, which is complete once the queue is drained. `more` are further properties of the result. */
export function readField<More extends object>(
  scan: TypeScan,
  site: Site,
  source: FieldSource,
  more: More,
): Field & More {
  const { type, derived, declarations, said = {} } = source;
  const { queue, options } = scan;
  const key = said.key ?? source.key;
  const annotations = withDecorators(annotationsAt(scan, site, declarations), said, site.declaration);
  const name = annotations.name ?? (source.verbatim ? key : applyNaming(key, options.naming));
  if (accessOf(annotations) === "ignore") return { key, name, ...ignored, ...more };

  const declared = declaredShape(scan, site, source);
  const ruled =
    annotations.rules.length > 0 ? queue.defer(() => withRules(scan, site, declared, annotations, derived)) : declared;
  const shape = said.nullable ? queue.defer(() => orNull(scan, ruled)) : ruled;
  const optional = source.optional || said.optional === true || (!source.read && mayBeUndefined(type));
  const docs = docsOf(scan, site, annotations, () => shape, derived);
  const field: Draft<Field> & More = { key, name, shape, optional, omitsNull: false, travel: "both", docs, ...more };

  queue.finish(() => {
    const aliased = aliasedIn(declared);
    const access = accessOf(annotations) ?? aliased.find((each) => each.access)?.access;
    if (access === "ignore") return void Object.assign(field, ignored);
    if (access) Object.assign(field, { access, travel: access === "writeOnly" ? "read" : "both" });
    const sent = said.storedNull ? orNull(scan, shape) : shape;
    if (sent !== shape || (said.unloaded && !optional))
      Object.assign(field, { optional: optional || !!said.unloaded, declared: { optional, nullable: sent === shape } });
    field.shape = sent;
    const fallback = annotations.default ?? aliased.map((each) => scan.defaults.get(each)).find(Boolean);
    queue.settle(() => {
      const value = fallback && defaultOf(scan, site, fallback, shape, derived);
      // A null that was left out would come back as the default.
      if (value !== undefined) field.default = value;
      else if (options.nulls === "omit") field.shape = withoutNull(shape, queue.open);
      field.omitsNull = field.shape !== sent;
    }, fallback !== undefined);
  });
  return field;
}

function declaredShape(scan: TypeScan, site: Site, source: FieldSource): Shape {
  if (source.said?.file && site.use.files) return uploads[source.said.file];
  if (site.spelling && scan.isUnresolved(site.spelling.node, site)) return nothing;
  if (isUntyped(source)) return site.use.view ? plainShapes.unknown : fail(scan, site, typeProblems.implicitAny());
  return source.read?.() ?? scan.shapeAt(source.type, site);
}

function orNull({ queue }: TypeScan, shape: Shape): Shape {
  const hasNull = withoutNull(shape, queue.open) !== shape || shape.kind === "unknown";
  return hasNull ? shape : { kind: "union", members: [shape, plainShapes.null] };
}

/** The shapes whose aliases' tags a field of this shape takes over. */
function aliasedIn(shape: Shape): Shape[] {
  return [shape, ...(shape.kind === "union" ? shape.members.flatMap(aliasedIn) : [])];
}

/** Reports fields that share a name on the wire. */
export function checkNames(scan: TypeScan, site: Site, fields: readonly Field[]): void {
  const keys = new Map<string, string>();
  for (const { key, name, travel } of fields) {
    if (travel === "none") continue;
    const other = keys.get(name);
    if (other !== undefined) fail(scan, site, typeProblems.duplicateName(name, other, key));
    keys.set(name, key);
  }
}
