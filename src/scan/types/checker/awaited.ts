import type { ts } from "ts-morph";
import { typeArgumentsOf } from "./members.js";

function isPromise(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return (
    symbol?.name === "Promise" && symbol.declarations?.[0]?.getSourceFile().fileName.endsWith("/lib.es5.d.ts") === true
  );
}

/** The checker looks for `then`, and for that works out all the methods of each promise, array and tuple type. */
export function awaitedType(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  const [promised = type] = isPromise(type) ? typeArgumentsOf(checker, type) : [];
  if (checker.isTupleType(promised) || checker.isArrayType(promised)) return promised;
  return checker.getAwaitedType(promised) ?? type;
}
