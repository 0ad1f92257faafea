import { ts } from "ts-morph";
import { branchesOf, sameShape } from "../../../../model/graph.js";
import { applyNaming } from "../../../../model/naming.js";
import type { Field, Shape } from "../../../../model/shape.js";
import { createClashFinder } from "../../../../model/unions/ambiguity.js";
import { createLooks } from "../../../../model/unions/looks.js";
import { hasUndefined, membersOf } from "../../../types/checker/members.js";
import { oneOrMany } from "../../payloads.js";
import { useIn, type RouteScan, type RouteSite } from "../../route-scan.js";
import { methodOf } from "../evaluation/members.js";
import type { Run } from "../evaluation/run.js";
import { is, opaque, settled, wayOf, type Fields, type Held } from "../evaluation/values.js";
import { anything, plainField, plainList, plainObject } from "./plain-shapes.js";
import { mayBeMissing, spellingOf, typeOf, type Typed } from "./value-types.js";

/** The reading of the values that one route sends. */
export interface Reading {
  readonly scan: RouteScan;
  readonly site: RouteSite;
  readonly run: Run;
  /** Whether a union's type says too much, since the status has picked some of its branches. */
  readonly isChosen?: boolean | undefined;
  /** Where each type was taken from. */
  readonly typed: Typed[];
  /** Where nothing is known of a value. */
  readonly untyped: Held[];
}

const deepest = 8;

/** Takes a step whose problems are not worth a warning. */
export function quietly<Result>({ scan }: Reading, step: () => Result): Result {
  const count = scan.diagnostics.length;
  const result = step();
  scan.diagnostics.length = count;
  return result;
}

/** The shape of a value: by its type where one is precise, else by what it was made of. */
export function shapeOfValue(reading: Reading, held: Held, depth = 0): Shape {
  return partOf(reading, held, depth)?.shape ?? { kind: "null", value: "undefined" };
}

type Part = Pick<Field, "shape" | "optional">;

/** Nothing for a value that JSON leaves out. */
function partOf(reading: Reading, held: Held, depth: number): Part | undefined {
  if (is(held, "closure") || (is(held, "constant") && held.value.is === undefined)) return undefined;
  const { scan, isChosen } = reading;
  const exact = typeOf(scan.checker, held, "exact", isChosen);
  if (exact) return byType(reading, held, exact, depth);
  const loose = typeOf(scan.checker, held, "loose", isChosen);
  const options = depth < deepest ? settled(held) : [];
  const isMade = (option: Held): boolean => isFresh(option) || itemsOf(reading, option) !== undefined;
  if (loose && !options.some(isMade)) return byType(reading, held, loose, depth);

  if (options.length > 0 && options[0] !== held) {
    const parts = options.map((option) => partOf(reading, option, depth));
    const present = parts.filter((part) => part !== undefined);
    const optional = parts.some((part) => part?.optional ?? true);
    return present.length > 0 ? { shape: unionOf(present.map(({ shape }) => shape)), optional } : undefined;
  }
  const inner = { ...reading, isChosen: false };
  if (depth < deepest && isFresh(held)) return { shape: objectOf(inner, held, depth + 1), optional: false };
  const items = depth < deepest ? itemsOf(reading, held)?.() : undefined;
  if (items) {
    const shape = plainList(unionOf(items.map((item) => shapeOfValue(inner, item, depth + 1))));
    return { shape, optional: is(held, "opaque") && loose !== undefined && mayBeMissing(loose) };
  }
  reading.untyped.push(held);
  return { shape: anything, optional: true };
}

/** An object that this request has made, so that all of its properties are known. */
function isFresh(held: Held): held is Held<Fields> {
  return is(held, "fields") && !held.value.isShared;
}

/** The way to the items of a list. Those of `rows.map(toTrip)` are what the function makes of a row. */
function itemsOf({ run, scan }: Reading, held: Held): (() => readonly Held[]) | undefined {
  if (is(held, "list")) return held.value.isShared ? undefined : () => held.value.items;
  const result = is(held, "opaque") ? held.value.result : undefined;
  const method = result && is(result.of, "opaque") ? result.of.value.member : undefined;
  const [[callback] = [], [node]] = [result?.given, wayOf(held)];
  if (method?.key !== "map" || !callback || !node || !settled(callback).every((each) => is(each, "closure")))
    return undefined;
  const holder = typeOf(scan.checker, method.of, "exact")?.type.getNonNullableType();
  if (holder && !scan.checker.isArrayLikeType(holder)) return undefined;
  return () => [run.call(callback, { given: [opaque({ member: { of: method.of, key: "0" } }), opaque()], node })];
}

function byType(reading: Reading, held: Held, typed: Typed, depth: number): Part | undefined {
  const { scan, site } = reading;
  const { node, type } = typed;
  const members = membersOf(type).filter(({ flags }) => !(flags & ts.TypeFlags.VoidLike));
  if (members.every((member) => member.getCallSignatures().length > 0)) return undefined;
  reading.typed.push(typed);
  const typeNode = spellingOf(scan.checker, held, type);
  const use = useIn(site, { direction: "response", node, typeNode, view: { stringified: true } });
  const shape = scan.types.shapeOf(hasUndefined(type) && depth > 0 ? oneOrMany(members) : type, use);
  return { shape, optional: mayBeMissing(typed) || shape.kind === "unknown" };
}

function objectOf(reading: Reading, held: Held<Fields>, depth: number): Shape {
  const { properties, spreads, instanceOf, mayHaveChanged } = held.value;
  const toJson = properties.get("toJSON") ?? methodOf(reading.run, held, instanceOf, "toJSON", false);
  const [node] = wayOf(held);
  if (toJson && node) {
    const result = shapeOfValue(reading, reading.run.call(toJson, { given: [], self: held, node }), depth);
    return { kind: "toJSON", result };
  }
  const fields = new Map<string, Field>();
  let isOpen = mayHaveChanged === true;
  for (const spread of spreads) {
    const part = partOf(reading, spread, depth);
    const branches = part ? branchesOf(part.shape).filter(({ kind }) => kind !== "null") : [];
    const objects = branches.filter((branch) => branch.kind === "object");
    isOpen ||= objects.length < branches.length || objects.some(({ entries }) => entries.length > 0);
    for (const field of objects.flatMap((object) => object.fields)) {
      const [isSure, known] = [branches.length === 1 && !part?.optional, fields.get(field.key)];
      const shape = known && !isSure ? unionOf([known.shape, field.shape]) : field.shape;
      fields.set(field.key, { ...field, shape, optional: field.optional || !isSure });
    }
  }
  for (const [key, value] of properties) {
    const part = key.startsWith("#") && instanceOf ? undefined : partOf(reading, value, depth);
    const name = applyNaming(key, reading.scan.wire.naming);
    if (part) fields.set(key, { ...plainField(key, part.shape, part.optional), name });
    else fields.delete(key);
  }
  return plainObject([...fields.values()], isOpen);
}

export function unionOf(shapes: readonly Shape[]): Shape {
  const all = shapes.flatMap((shape) => (shape.kind === "union" && !shape.title ? shape.members : shape));
  const members = all.filter((shape, index) => all.findIndex((other) => sameShape(other, shape)) === index);
  const [first = anything, second] = members;
  return members.find(({ kind }) => kind === "unknown") ?? (second ? { kind: "union", members } : first);
}

/** Whether a writer could not tell the branches of one of the unions apart. */
export function isAmbiguous(shapes: readonly Shape[]): boolean {
  const clashIn = createClashFinder(createLooks("value"));
  return shapes.some((shape) => shape.kind === "union" && clashIn(shape) !== undefined);
}
