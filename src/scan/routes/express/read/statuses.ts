import { STATUS_CODES } from "node:http";
import { isStatus } from "../../results.js";
import { constantsOf, type Run } from "../evaluation/run.js";
import { either, is, settled, sourceOf, type Held } from "../evaluation/values.js";
import type { Trace } from "../trace/trace-request.js";

/** A send under one of its statuses. */
export type Answer = Omit<Trace["sends"][number], "statuses"> & {
  /** Undefined where the source does not tell. */
  readonly status: number | undefined;
  /** Whether the value is only one of those that its expression may have. */
  readonly isChosen?: boolean;
};

export function answersOf(run: Run, { sends }: Trace): Answer[] {
  const numbersOf = (held: Held): (number | undefined)[] => {
    const constants = constantsOf(run.checker, held)?.filter((each) => typeof each === "number");
    return constants?.filter(isStatus) ?? [namedStatus(held)];
  };
  return sends.flatMap(({ statuses, ...send }) => {
    const options = statuses.flatMap(settled);
    const all = [...new Set(options.flatMap(numbersOf))];
    const values = all.length > 1 && send.value ? settled(send.value) : [];
    // In `res.status(result.status).json(result)`, each result goes with its own status.
    const ownStatuses = values.map((value) =>
      (is(value, "fields") ? [...value.value.properties.values()].flatMap(settled) : [])
        .filter((property) => options.some((option) => option.value === property.value))
        .flatMap(numbersOf),
    );
    const isPaired = values.length > 1 && ownStatuses.every((own) => own.length > 0);
    return all.map((status): Answer => {
      const chosen = isPaired ? values.filter((_, index) => ownStatuses[index]?.includes(status)) : [];
      return chosen.length > 0 ? { ...send, status, value: either(chosen), isChosen: true } : { ...send, status };
    });
  });
}

/** Some packages of status codes give each the type `number`, so only its name tells: `httpStatus.NO_CONTENT`. */
function namedStatus(held: Held): number | undefined {
  const letters = (text = ""): string => text.replace(/[^a-z]/gi, "").toUpperCase();
  const [, name] = /\.(?:HTTP_STATUS_)?([A-Z_]+)$/.exec(sourceOf(held) ?? "") ?? [];
  const [status] = Object.entries(STATUS_CODES).find(([, text]) => letters(text) === letters(name)) ?? [];
  return status === undefined ? undefined : Number(status);
}

export function isSuccess({ status }: Pick<Answer, "status">): boolean {
  return status !== undefined && status < 400;
}
