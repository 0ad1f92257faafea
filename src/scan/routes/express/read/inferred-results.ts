import { expressProblems } from "../../../../diagnostics/express-problems.js";
import { reachable } from "../../../../model/graph.js";
import { anyMediaType, isBodiless, isJsonMediaType, type Result } from "../../../../model/operation.js";
import { sortResults } from "../../results.js";
import { reportIn } from "../../route-scan.js";
import type { Trace } from "../trace/trace-request.js";
import { bodiesOf } from "./bodies.js";
import { unconverted, withoutRefNames } from "./plain-shapes.js";
import { answersOf, isSuccess, type Answer } from "./statuses.js";
import { isAmbiguous, quietly, unionOf, type Reading } from "./value-shapes.js";

/** The responses of a route: those that are `declared`, and for the other statuses what it is seen to send. */
export function inferResults(
  reading: Reading,
  trace: Trace,
  produces: string | undefined,
  declared: readonly Result[],
): Result[] {
  const { passesOn } = trace;
  const answers = relevant(reading, answersOf(reading.run, trace)).filter(
    (answer) =>
      declared.length === 0 || (!isSuccess(answer) && !declared.some(({ status }) => status === answer.status)),
  );
  const results = [...new Set(answers.flatMap(({ status }) => status ?? []))].flatMap((status) => {
    const own = answers.filter((answer) => answer.status === status);
    if (isBodiless(status)) return { status, via: "value", kind: "empty" } as const;
    // An error's body is a help to the reader, and not worth a warning.
    const read = (): Result[] => resultsAt(reading, status, own, status < 300 ? produces : undefined);
    return status < 400 ? read() : quietly(reading, read);
  });
  // A handler may be there only to refuse, as with 410 or 501.
  const isAnswered = answers.some(
    (answer) => isSuccess(answer) || (answer.origin === "handler" && !answer.failing && !passesOn),
  );
  if (isAnswered || declared.length > 0) return sortResults([...declared, ...results]);
  if (produces === undefined) reportIn(reading.scan, reading.site, expressProblems.noAnswer(), reading.site.place);
  const unknown = { status: 200, via: "value", kind: "bytes", mediaType: produces ?? anyMediaType } as const;
  return sortResults([unknown, ...results]);
}

/**
 * A middleware's success is for other requests, such as a preflight. Code out of sight and a status that is not known
 * count only where nothing else answers.
 */
function relevant({ scan, site }: Reading, all: readonly Answer[]): Answer[] {
  const isSeen = ({ how, origin, mediaTypes }: Answer): boolean =>
    how !== "unseen" || (origin === "handler" && mediaTypes.some(Boolean));
  const known = all.filter(
    (answer) => answer.status !== undefined && isSeen(answer) && (answer.origin !== "ahead" || !isSuccess(answer)),
  );
  if (known.some((answer) => isSuccess(answer) && !answer.failing && answer.origin === "handler")) return known;
  const guessed = all.filter(
    (answer) =>
      answer.origin === "handler" && !answer.failing && !known.includes(answer) && (answer.status ?? 200) < 400,
  );
  for (const { status, node } of guessed)
    if (status === undefined) reportIn(scan, site, expressProblems.unknownStatus(), node);
  return [...known, ...guessed.map((answer) => ({ ...answer, status: answer.status ?? 200 }))];
}

function resultsAt(reading: Reading, status: number, answers: readonly Answer[], produces?: string): Result[] {
  const common = { status, via: "value" } as const;
  const bodies = answers.flatMap((answer) => bodiesOf(reading, answer, produces));
  const values = bodies.filter((body) => body.kind === "value");
  const raw = bodies.filter((body) => body.kind === "bytes");
  const distinct = raw.filter((body, at) => raw.findIndex(({ mediaType }) => mediaType === body.mediaType) === at);
  const results = distinct.map((body): Result => ({ ...common, ...body, unchecked: body.mediaType !== produces }));
  if (bodies.some(({ kind }) => kind === "empty")) results.push({ ...common, kind: "empty" });
  if (values.length === 0) return results;

  const known = values.map(({ shape }) => shape).filter(({ kind }) => kind !== "unknown");
  const shape = withoutRefNames(unionOf(known));
  const plain = unconverted(shape);
  const unchecked =
    known.length < values.length ||
    answers.some(({ isPatched, how }) => isPatched || (how === "send" && raw.length > 0)) ||
    isAmbiguous(reachable([shape])) ||
    // The app's error handler may send other bodies under the same status, and those must not lose a property.
    (status >= 400 && plain === shape);
  const isPartial = known.length > 0 && known.length < values.length;
  const shown = isPartial
    ? ({ kind: "union", members: [plain, { kind: "unknown" }] } as const)
    : unchecked
      ? plain
      : shape;
  const mediaType = values.map((value) => value.mediaType).find((each) => each && isJsonMediaType(each));
  return [
    ...results,
    {
      ...common,
      kind: "json",
      shape: shown,
      unchecked,
      ...(mediaType && mediaType !== "application/json" && { mediaType }),
    },
  ];
}
