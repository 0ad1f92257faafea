import type { ts } from "ts-morph";
import { membersOf } from "./members.js";

function resultOfCalling(checker: ts.TypeChecker, method: ts.Symbol | undefined): ts.Type | undefined {
  return method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
}

/** What `for…of` or `for await…of` gives for a value of this type, if it can be used on one. */
export function iteratedType(
  checker: ts.TypeChecker,
  type: ts.Type,
  protocol: "iterator" | "asyncIterator",
): ts.Type | undefined {
  if (protocol === "iterator" && checker.isArrayLikeType(type)) return type.getNumberIndexType();
  const method = checker
    .getPropertiesOfType(type)
    .find(({ escapedName }) => String(escapedName).startsWith(`__@${protocol}@`));
  const iterator = resultOfCalling(checker, method);
  const step = resultOfCalling(checker, iterator?.getProperty("next"));
  const typeOf = (holder: ts.Type, name: string): ts.Type | undefined => {
    const property = holder.getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };
  const isLast = (result: ts.Type): boolean => {
    const done = typeOf(result, "done");
    return done !== undefined && checker.isTypeAssignableTo(done, checker.getTrueType());
  };
  const yielded = step && membersOf(checker.getAwaitedType(step) ?? step).find((result) => !isLast(result));
  return yielded && typeOf(yielded, "value");
}
