import { branchesOf } from "./graph.js";
import { anyMediaType, essenceOf, isContentType, type Group, type Result } from "./operation.js";

/** The values that a reply's own Content-Type header may have. Any text is any media type. */
export function declaredMediaTypes(headers: Group | undefined): string[] {
  const shapes = headers?.members.find(isContentType)?.fields.flatMap(({ shape }) => branchesOf(shape)) ?? [];
  return shapes.flatMap((shape) =>
    shape.kind === "enum" ? shape.members.map(({ wire }) => String(wire)) : anyMediaType,
  );
}

/** Whether every reply has a Content-Type header of its own. */
export function alwaysDeclaresMediaType(headers: Group | undefined): boolean {
  return headers !== undefined && !headers.optional && headers.members.find(isContentType)?.required === true;
}

/** The media types, without parameters, under which a JSON value or bytes may be sent. */
export function mediaTypesOf({ headers, mediaType }: Extract<Result, { kind: "json" | "bytes" }>): string[] {
  const usual = mediaType ?? "application/json";
  // JSON stays JSON under a header that may say anything, and `@produces` tells what such a header will say.
  const declared = declaredMediaTypes(headers).map((each) => (each === anyMediaType ? usual : each));
  const isOnlyDeclared = alwaysDeclaresMediaType(headers);
  return [...new Set((isOnlyDeclared ? declared : [usual, ...declared]).map(essenceOf))];
}
