import { Outlines } from "../../runtime/unions/outlines.js";
import { startWalk } from "../../runtime/place.js";
import type { Keywords } from "../../runtime/checks/rules.js";
import { isContradictory } from "../keywords.js";
import type { TemporalShape } from "../shape.js";
import type { LeafLook } from "./look.js";

/** The kinds of value that one quick test tells apart. */
export type Kind =
  | "string"
  | "number"
  | "bigint"
  | "array"
  | "date"
  | "bytes"
  | "url"
  | TemporalShape["type"]
  | "set"
  | "map"
  | "toJSON"
  | "iterable"
  | "object";

export function kindOfLeaf({ is }: LeafLook): Kind {
  if (is === "integer") return "number";
  return is === "base64" ? "string" : is;
}

export function leafAccepts({ is, keywords }: LeafLook, value: unknown): boolean {
  return new Outlines([{ is, keywords }]).fits(0, value, startWalk(1, 1));
}

function excludes(lower: Keywords = {}, upper: Keywords = {}): boolean {
  const { minimum, exclusiveMinimum, minLength } = lower;
  const { maximum, exclusiveMaximum, maxLength } = upper;
  return isContradictory({ minimum, exclusiveMinimum, minLength, maximum, exclusiveMaximum, maxLength });
}

/** Whether some value may fit both. Two patterns are taken to overlap, since that cannot be ruled out. */
export function leavesOverlap(first: LeafLook, second: LeafLook): boolean {
  if (kindOfLeaf(first) !== kindOfLeaf(second)) return false;
  const samples = [...(first.samples ?? []), ...(second.samples ?? [])];
  if (samples.length > 0) return samples.some((sample) => leafAccepts(first, sample) && leafAccepts(second, sample));
  return !excludes(first.keywords, second.keywords) && !excludes(second.keywords, first.keywords);
}
