import { ts } from "ts-morph";
import { expressProblems } from "../../../../diagnostics/express-problems.js";
import { reachable } from "../../../../model/graph.js";
import { anyMediaType, isBodiless, isJsonMediaType, type Result } from "../../../../model/operation.js";
import type { Shape } from "../../../../model/shape.js";
import { carriersOf, isText } from "../../payloads.js";
import { sortResults } from "../../results.js";
import { reportIn } from "../../route-scan.js";
import { is, sourceOf, wayOf, type Held } from "../evaluation/values.js";
import type { Trace } from "../trace/trace-request.js";
import { tellsSomething } from "../typed-success.js";
import { unconverted } from "./plain-shapes.js";
import { answersOf, isSuccess, type Answer } from "./statuses.js";
import { isAmbiguous, quietly, shapeOfValue, unionOf, type Reading } from "./value-shapes.js";
import { typeOf } from "./value-types.js";

/** One kind of body that an answer may have. A `value` is one that Express turns into JSON. */
type Body =
  | { readonly kind: "empty" }
  | { readonly kind: "value"; readonly shape: Shape; readonly mediaType: string | undefined }
  | { readonly kind: "bytes"; readonly mediaType: string; readonly described?: Shape };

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
  // `res.end()` after `res.write(…)` only finishes the body.
  if (raw.length === 0 && bodies.some(({ kind }) => kind === "empty")) results.push({ ...common, kind: "empty" });
  if (values.length === 0) return results;

  const known = values.map(({ shape }) => shape).filter(({ kind }) => kind !== "unknown");
  const shape = unionOf(known);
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

function bodiesOf(outer: Reading, answer: Answer, produces: string | undefined): Body[] {
  const { how, value, node, mediaTypes, status = 200, isChosen } = answer;
  const reading = { ...outer, isChosen, untyped: [] };
  const bytes = (usual: string): Body[] =>
    mediaTypes.map((set) => {
      const mediaType = (set === anyMediaType ? undefined : set) ?? produces ?? set ?? usual;
      if (mediaType === anyMediaType && status < 300)
        reportIn(reading.scan, reading.site, expressProblems.unknownMediaType(), node);
      const text = value && isJsonMediaType(mediaType) ? stringified(value) : undefined;
      return { kind: "bytes", mediaType, ...(text && { described: unconverted(shapeOfValue(reading, text)) }) };
    });
  const json = (held: Held): Body[] => {
    const shape = shapeOfValue(reading, held);
    const [untyped] = reading.untyped;
    if (untyped ?? !tellsSomething(shape)) {
      const place = (untyped && wayOf(untyped).findLast(ts.isExpression)) ?? wayOf(held)[0] ?? node;
      reportIn(reading.scan, reading.site, expressProblems.untypedResponse(shape.kind !== "unknown"), place);
    }
    return [{ kind: "value", shape, mediaType: mediaTypes.find(Boolean) }];
  };
  if (how === "none") return [{ kind: "empty" }];
  if (!value || how === "raw" || how === "unseen") return bytes(anyMediaType);
  if (how === "json") return json(value);

  const type = typeOf(reading.scan.checker, value, "exact", isChosen)?.type;
  const members = type ? (type.isUnion() ? type.types : [type]) : [];
  const isBytes = (member: ts.Type): boolean => carriersOf(reading.scan, member, undefined)[0]?.kind === "bytes";
  const isFinished = members.length === 0 && mediaTypes.every((set) => set !== undefined && !isJsonMediaType(set));
  const isNothing = ({ flags }: ts.Type): boolean => (flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)) !== 0;
  const others = members.filter((member) => !isText(member) && !isBytes(member) && !isNothing(member));
  return [
    ...(isFinished || members.some(isText) ? bytes("text/html") : []),
    ...(members.some(isBytes) ? bytes("application/octet-stream") : []),
    ...(members.length > 0 && members.every(isNothing) ? [{ kind: "empty" } as const] : []),
    ...(others.length > 0 || (members.length === 0 && !isFinished) ? json(value) : []),
  ];
}

/** The value in `JSON.stringify(value)`. */
function stringified(held: Held): Held | undefined {
  return is(held, "opaque") && sourceOf(held) === "JSON.stringify()" ? held.value.result?.given[0] : undefined;
}
