import { ts } from "ts-morph";
import { tagProblems, typeProblems } from "../../diagnostics/type-problems.js";
import { withoutNull } from "../../model/constrain.js";
import { branchesOf } from "../../model/graph.js";
import { applyNaming } from "../../model/naming.js";
import type { Field, Shape } from "../../model/shape.js";
import { annotationsAt, complain, docsOf, valueOf, withRules } from "./apply-annotations.js";
import { isErrorType } from "./checker-internals.js";
import { hasMember } from "./members.js";
import { fail, nothing, type Site, type TypeScan } from "./type-scan.js";

/** A property, a tuple's element or a handler's parameter. */
export interface FieldSource {
  readonly key: string;
  readonly type: ts.Type;
  readonly optional: boolean;
  /** The nodes that carry its JSDoc. */
  readonly declarations: readonly ts.Node[];
  /** Whether `naming` leaves its name alone. */
  readonly verbatim?: boolean;
  /** Whether a mapped type made it, so that its JSDoc may be about another type. */
  readonly derived?: boolean;
  /** Makes its shape, where that is not simply its type's. */
  readonly read?: () => Shape;
}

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
  const { key, type, derived } = source;
  const { queue, options } = scan;
  const annotations = annotationsAt(scan, site, source.declarations);
  const mark = (name: string): (typeof annotations.marks)[number] | undefined =>
    annotations.marks.find((tag) => tag.name === name);
  const name = annotations.name ?? (source.verbatim ? key : applyNaming(key, options.naming));
  if (mark("ignore")) return { key, name, shape: nothing, optional: true, omitsNull: false, travel: "none", ...more };

  const [readOnly, writeOnly] = [mark("readOnly"), mark("writeOnly")];
  if (readOnly && writeOnly)
    complain(
      scan,
      site,
      writeOnly,
      tagProblems.contradiction("A value that is both @readOnly and @writeOnly could never travel"),
    );
  const isBroken = site.spelling !== undefined && scan.isUnresolved(site.spelling.node, site);
  const declared = isBroken
    ? nothing
    : isUntyped(source)
      ? fail(scan, site, typeProblems.implicitAny())
      : (source.read?.() ?? scan.shapeAt(type, site));
  const shape =
    annotations.rules.length > 0 ? queue.defer(() => withRules(scan, site, declared, annotations, derived)) : declared;
  const field: { -readonly [Key in keyof Field]: Field[Key] } & More = {
    key,
    name,
    shape,
    optional:
      source.optional ||
      (!source.read && hasMember([type], ts.TypeFlags.VoidLike | ts.TypeFlags.Any | ts.TypeFlags.Unknown)),
    omitsNull: false,
    access: writeOnly ? "writeOnly" : readOnly && "readOnly",
    travel: writeOnly ? "read" : "both",
    docs: docsOf(scan, site, annotations, () => shape, derived),
    ...more,
  };

  const fallback = (): typeof annotations.default =>
    annotations.default ??
    scan.defaults.get(declared) ??
    branchesOf(declared)
      .map((branch) => scan.defaults.get(branch))
      .find(Boolean);
  if (options.nulls === "omit") {
    queue.finish(() => {
      // A null that was left out would come back as the default.
      if (!fallback()) field.shape = withoutNull(shape, queue.open);
      field.omitsNull = field.shape !== shape;
    });
  }
  queue.check(() => {
    const tag = fallback();
    if (tag) field.default = valueOf(scan, site, tag, shape, derived);
  });
  return field;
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
