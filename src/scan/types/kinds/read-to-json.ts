import { ts } from "ts-morph";
import type { Shape } from "../../../model/shape.js";
import { noScope, spelled } from "../spelling/spelling.js";
import type { Site, TypeScan } from "../type-scan.js";
import { isExcerpt, isRemade } from "./classes.js";
import { readItem } from "./read-union.js";

export function toJsonMethod(type: ts.Type): ts.Symbol | undefined {
  return type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) ? type.getProperty("toJSON") : undefined;
}

/** The overload of `toJSON` that `JSON.stringify` calls, with a key or with nothing. */
export function toJsonSignature(checker: ts.TypeChecker, method: ts.Symbol): ts.Signature | undefined {
  const overloads = checker.getTypeOfSymbol(method).getCallSignatures();
  const takesKey = ({ parameters }: ts.Signature): boolean =>
    parameters.every((parameter, index) => {
      const node = parameter.valueDeclaration;
      if (node && ts.isParameter(node) && (node.dotDotDotToken || checker.isOptionalParameter(node))) return true;
      return index === 0 && checker.isTypeAssignableTo(checker.getStringType(), checker.getTypeOfSymbol(parameter));
    });
  // Of those that fit, the last is the one that inference takes too.
  const fitting = overloads.filter(takesKey);
  return fitting.findLast(({ typeParameters }) => !typeParameters) ?? fitting.at(-1) ?? overloads.at(-1);
}

/** The shape of a type that travels as what its `toJSON` returns, if it does. */
export function readToJson(scan: TypeScan, type: ts.Type, site: Site): Shape | undefined {
  const { use } = site;
  const method = site.applied.includes("toJSON") ? undefined : toJsonMethod(type);
  const signature = method && toJsonSignature(scan.checker, method);
  if (!signature || isRemade(type, use)) return undefined;
  const isPlainRequest = use.view !== undefined && use.direction === "request";
  if (isPlainRequest && isExcerpt(type, method)) return undefined;

  const { declaration } = signature;
  const written = declaration && ts.isFunctionLike(declaration) ? signature.getDeclaration().type : undefined;
  const returned = signature.getReturnType();
  const fallback = returned.isTypeParameter() ? returned.getDefault() : undefined;
  const spelling = fallback ? undefined : spelled(written, noScope);
  const inner = { ...site, spelling, run: site.run + 1, applied: [...site.applied, "toJSON"] };
  const result = readItem(scan, fallback ?? returned, inner);
  // The app's own pipe gets the JSON form of a library's class, such as the text of an ObjectId.
  return isPlainRequest && use.view.excerpts !== true ? result : { kind: "toJSON", result };
}
