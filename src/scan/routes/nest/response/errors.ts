import { ts } from "ts-morph";
import { anything, listOf, plainField, text } from "../../../../model/nest-shapes.js";
import type { ErrorResponse, Operation, Security } from "../../../../model/operation.js";
import type { Shape } from "../../../../model/shape.js";
import { findOwn, hasBody } from "../../expressions.js";
import type { RouteScan } from "../../route-scan.js";
import { activeGuards } from "../guards.js";
import { enhancersOf, type NestHandler, type NestRoute } from "../handlers.js";
import type { Request } from "../request/inputs.js";
import { ancestryOf, nestAncestor, nestName } from "../source/ancestry.js";
import { appliedTo, listedBy } from "../source/applied.js";
import { evaluate } from "../../../values/evaluate.js";
import { argumentsOf, numberOf, optionOf, type Value } from "../../../values/value.js";
import { statusNamed } from "./statuses.js";

const nestError: Shape = {
  kind: "object",
  title: { candidates: ["NestError", "Nest_NestError"], written: false },
  docs: { description: "What NestJS sends for an exception." },
  fields: [
    plainField("statusCode", { kind: "number", integer: true, rules: [] }),
    plainField("message", { kind: "union", members: [text, listOf(text)] }),
    plainField("error", text, true),
  ],
  entries: [],
  closed: false,
};

const nestErrorOrOther: Shape = { kind: "union", members: [nestError, anything] };

/** The errors that Nest sends for a route, and their body. */
export function errorsOf(
  scan: RouteScan,
  { handler }: NestRoute,
  { pipes, conversions }: Request,
  security: Security,
): Pick<Operation, "errors" | "errorBody"> {
  const invalid = new Set(pipes.map((pipe) => numberOf(pipeOption(pipe, "errorHttpStatusCode")) ?? 400));
  if (conversions.length > 0) invalid.add(400);
  const errors: ErrorResponse[] = [...invalid].map((status) => ({ status, description: "The request is not valid." }));
  if (security.alternatives.length > 0) {
    errors.push({ status: 401, description: "The credentials are missing or not valid." });
  }
  if (activeGuards(scan, handler).length > 0) errors.push({ status: 403, description: "A guard refused the request." });
  errors.push(...thrownStatuses(scan, handler).map((status) => ({ status, description: "" })));
  errors.push({ status: 500, description: "The server failed." });

  const filters = enhancersOf(handler, "Filters");
  if (filters.some((filter) => answersForNest(scan, filter))) return { errors, errorBody: anything };
  const hasOthers =
    handler.app.throwsBodies || filters.length > 0 || pipes.some((pipe) => pipeOption(pipe, "exceptionFactory"));
  return { errors, errorBody: hasOthers ? nestErrorOrOther : nestError };
}

function pipeOption(pipe: Value, name: string): Value | undefined {
  return optionOf(argumentsOf(pipe).at(-1), name);
}

/** Whether a filter takes Nest's own exceptions, and does not leave them to Nest's filter. */
function answersForNest({ checker }: RouteScan, filter: Value): boolean {
  const [own] = ancestryOf(checker, filter);
  if (own?.kind !== "class" || nestAncestor(checker, filter) === "BaseExceptionFilter") return false;
  const caught = listedBy(appliedTo(checker, own.declaration), "Catch");
  return caught.length === 0 || caught.some((type) => nestName(type) === "HttpException");
}

/** The statuses of the exceptions that the handler's own code throws. */
function thrownStatuses({ checker }: RouteScan, { target }: NestHandler): number[] {
  return (hasBody(target) ? findOwn(target, ts.isThrowStatement) : []).flatMap(({ expression }) => {
    const exception = evaluate(checker, expression);
    const word = nestAncestor(checker, exception)?.replace(/Exception$/, "") ?? "";
    const status = nestName(exception) === "HttpException" ? numberOf(argumentsOf(exception)[1]) : statusNamed(word);
    return status !== undefined && status >= 400 && status <= 599 ? [status] : [];
  });
}
