import { ts } from "ts-morph";
import type { HandlerParameter, HandlerSignature } from "../../handler-signature.js";
import { enhancersOf, type NestHandler } from "../handlers.js";
import { nestAncestor } from "../source/ancestry.js";
import { appliedTo } from "../source/applied.js";
import { isAbsent, itemsOf, optionOf, textOf, type Value } from "../../../values/value.js";

export type Part = "body" | "raw" | "path" | "query" | "header" | "cookie" | "file";

/** A handler's parameter that Nest fills from the request. */
export interface Source extends HandlerParameter {
  readonly index: number;
  readonly part: Part;
  /** The one name that it takes from that part. */
  readonly key: string | undefined;
  /** Those that are given to its decorator, a schema among them. */
  readonly pipes: readonly Value[];
  /** The `ValidationPipe` that runs on it, if one does. */
  readonly validation: Value | undefined;
}

const parts = new Map<string, Part>([
  ["Body", "body"],
  ["RawBody", "raw"],
  ["Param", "path"],
  ["Query", "query"],
  ["Headers", "header"],
  ["Cookies", "cookie"],
  ["SignedCookies", "cookie"],
  ["UploadedFile", "file"],
  ["UploadedFiles", "file"],
]);

/** A parameter with any other decorator, such as one of `createParamDecorator`, is no input. */
export function sourcesOf(checker: ts.TypeChecker, handler: NestHandler, { parameters }: HandlerSignature): Source[] {
  const shared = enhancersOf(handler, "Pipes");
  return parameters.flatMap((parameter, index) =>
    appliedTo(checker, parameter.declaration).flatMap(({ name, args }) => {
      const part = parts.get(name);
      const [first] = args;
      const isKey = first !== undefined && (first.kind === "literal" || isText(checker, first));
      const key = textOf(first);
      // A key that the source does not tell cannot be described, and must not pass for the whole part.
      if (!part || (isKey && key === undefined && !isAbsent(first))) return [];
      const pipes = args
        .slice(isKey ? 1 : 0)
        .flatMap((given) =>
          given.kind === "record" && !given.entries.has("transform")
            ? ["schema", "pipes"].flatMap((option) => itemsOf(optionOf(given, option)))
            : itemsOf(given),
        );
      const running = part === "header" ? [] : [...shared, ...pipes];
      const validation = running.findLast((pipe) => nestAncestor(checker, pipe) === "ValidationPipe");
      return { index, part, key: key || undefined, pipes, validation, ...parameter };
    }),
  );
}

function isText(checker: ts.TypeChecker, { kind, node }: Value): boolean {
  return kind !== "class" && (checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike) !== 0;
}

/** The class that a parameter is declared as, which is what a pipe gets as its metatype. */
export function classOf(checker: ts.TypeChecker, { type }: Pick<Source, "type">): ts.ClassLikeDeclaration | undefined {
  return checker.getNonNullableType(type).getSymbol()?.declarations?.find(ts.isClassLike);
}
