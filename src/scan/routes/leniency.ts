import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Shape } from "../../model/shape.js";
import { record, type ScanContext } from "../scan-context.js";
import type { TypeScanner } from "../types/type-scanner.js";

const unknown: Shape = { kind: "unknown" };

/** Runs a step on code that was not written for tuplewire. The errors that it reports become warnings. */
export function leniently<Result>(context: ScanContext, step: () => Result): Result {
  // They are set aside so that a problem which was reported before is reported, and noticed, again.
  const earlier = context.diagnostics.splice(0);
  const result = step();
  const found = context.diagnostics.splice(0, Infinity, ...earlier);
  for (const diagnostic of found) record(context, { ...diagnostic, severity: "warning" });
  return result;
}

/**
 * A scanner for which a type with an error is `unknown`. A scanner reports each fault once and keeps the broken shape,
 * so after a fault the next type is read by a new one.
 */
export function forgivingTypes(context: ScanContext, first: TypeScanner, create: () => TypeScanner): TypeScanner {
  let current = first;
  const attempt = <Result>(step: () => Result, otherwise: (broken: Result) => Result): Result => {
    const earlier = context.diagnostics.splice(0);
    const result = step();
    const failed = context.diagnostics.some(isError);
    if (failed) current = create();
    for (const diagnostic of context.diagnostics.splice(0, Infinity, ...earlier)) record(context, diagnostic);
    return failed ? otherwise(result) : result;
  };
  return {
    ...first,
    shapeOf: (...given) =>
      attempt(
        () => current.shapeOf(...given),
        () => unknown,
      ),
    parameterField: (...given) =>
      attempt(
        () => current.parameterField(...given),
        (field) => ({ ...field, shape: unknown }),
      ),
  };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}
