// Compares the path that an app declares with a documented one. No request's spelling comes into it.
import { segmentsOf } from "../../../http/route-table.js";
import type { ExpressRoute, LayerMatch } from "./layers.js";

/** The segments of a path, with `{}` for each parameter. */
export type Outline = readonly string[];

/** The segments that mounts have taken. Express forgets how a mount is written, so one with a parameter is unknown. */
export type Head = readonly (string | undefined)[];

const parameter = "{}";

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function textOutline(path: string): Outline {
  return segmentsOf(path).map(decoded);
}

export function documentedOutline(path: string): Outline {
  return textOutline(path.replace(/\{[^{}]+\}/g, parameter));
}

/** Wildcards, optional parts and regular expressions have none. */
function declaredOutline(path: unknown): Outline | undefined {
  if (typeof path !== "string") return undefined;
  const parts = path.split(/(?<!\\):(?:[\p{ID_Continue}$]+|"[^"]*")(?:\([^()]*\))?/u);
  if (parts.some((text) => /[*?+(){}[\]|^\\]/.test(text.replace(/\\[^\w]/g, "")))) return undefined;
  return textOutline(parts.join(parameter).replaceAll("\\", ""));
}

/** One for each of a route's paths that has one. */
export function outlinesOf({ path }: ExpressRoute): Outline[] {
  return [path]
    .flat(Infinity)
    .map(declaredOutline)
    .filter((outline) => outline !== undefined);
}

/** A value that merely looks like a fixed segment makes that unknown too, which errs on the safe side. */
export function headOf({ path, params }: LayerMatch): Head {
  const values = Object.values(params).flatMap((value: unknown) =>
    [value].flat().flatMap((part) => segmentsOf(String(part))),
  );
  return textOutline(path).map((segment) => (values.some((value) => segment.includes(value)) ? undefined : segment));
}

export function hasParameter(segment: string): boolean {
  return segment.includes(parameter);
}

export function isSameText(first: string, second: string | undefined): boolean {
  return first === second || first.toLowerCase() === second?.toLowerCase();
}

/** Whether a declared path is the documented one. The two are compared from the end, as far as both reach. */
export function isAlike(declared: Head, documented: Outline, isSame = isSameText): boolean {
  const offset = declared.length - documented.length;
  return documented.every((segment, index) => {
    const own = declared[index + offset];
    return index + offset < 0 || (own === undefined ? hasParameter(segment) : isSame(own, segment));
  });
}

/** Whether a declared path is a special case of the documented one, as `/trips/export` is of `/trips/{id}`. */
export function isNarrower(declared: Head, documented: Outline): boolean {
  const offset = declared.length - documented.length;
  const covers = (segment: string, index: number): boolean => {
    const own = declared[index + offset];
    if (index + offset < 0 || segment === parameter) return true;
    return own !== undefined && (isSameText(own, segment) || (hasParameter(segment) && !hasParameter(own)));
  };
  return documented.every(covers) && !isAlike(declared, documented);
}

/** Whether the segments of a request could be those of an outline, however Express cuts a segment with parameters. */
export function mayFit(sent: Outline, outline: Outline): boolean {
  return (
    sent.length === outline.length &&
    outline.every((segment, index) => hasParameter(segment) || isSameText(segment, sent[index]))
  );
}
