import { ts } from "ts-morph";
import { anyMediaType, isBodiless, type Result } from "../../../../model/operation.js";
import { membersOf } from "../../../types/checker/members.js";
import type { Part } from "../../express-types.js";
import { carriersOf, isText, payloadOf } from "../../payloads.js";
import { sortResults } from "../../results.js";
import type { RouteScan } from "../../route-scan.js";
import { wayOf } from "../evaluation/values.js";
import type { Answer } from "./statuses.js";

interface Send {
  readonly status: number;
  /** `value` goes through the serializer, `other` is a body that no type describes, and `none` is no body. */
  readonly body: "value" | "other" | "none";
  readonly value?: ts.Node | undefined;
}

function sendOf(checker: ts.TypeChecker, { how, status, value: held, mediaTypes }: Answer): Send[] {
  if (status === undefined) return [];
  // A status that was set for code out of sight.
  if (how === "unseen") return status === 200 ? [] : [{ status, body: "value" }];
  if (how === "none" || how === "raw") return [{ status, body: how === "raw" ? "other" : how }];
  const [value] = held ? wayOf(held) : [];
  // `conform` leaves text alone once it has a media type.
  const isFinished =
    how === "send" && mediaTypes.some(Boolean) && value && membersOf(checker.getTypeAtLocation(value)).every(isText);
  return [isFinished ? { status, body: "other" } : { status, body: "value", value }];
}

/** The responses that the answers of a plain Express handler make with its declared body. */
export function annotatedResults(
  scan: RouteScan,
  answers: readonly Answer[],
  sent: Part | undefined,
  produces: string | undefined,
): Result[] {
  const { checker } = scan;
  const seen = answers.flatMap((answer) => sendOf(checker, answer));
  const complete = answers.length > 0 && answers.every(({ how, status }) => how !== "unseen" && status !== undefined);
  const successes = seen.filter(({ status }) => status < 400);
  // Code out of sight may send the declared body, whatever else the handler is seen to do.
  const succeeds = successes.some(({ body }) => complete || !sent || body === "value");
  const sends: readonly Send[] = succeeds ? seen : [...seen, { status: 200, body: "value" }];
  const branches = sent ? membersOf(sent.type) : [];
  const branchesSent = (wanted: (status: number) => boolean): ts.Type[] =>
    sends.flatMap(({ status, value }) => {
      const types = value && wanted(status) ? membersOf(checker.getTypeAtLocation(value)) : [];
      const known = types.filter((type) => !(type.flags & ts.TypeFlags.Any));
      return branches.filter((branch) => known.some((type) => checker.isTypeAssignableTo(type, branch)));
    });
  // A branch that is only ever sent with an error status is no part of a success.
  const successBranches = (): readonly ts.Type[] => {
    if (branches.length < 2 || !complete) return branches;
    const [failing, succeeding] = [branchesSent((status) => status >= 400), branchesSent((status) => status < 400)];
    const kept = branches.filter((branch) => succeeding.includes(branch) || !failing.includes(branch));
    return succeeding.length > 0 ? kept : branches;
  };

  const results = [...new Set(sends.map(({ status }) => status))].flatMap((status): Result[] => {
    const common = { status, via: "value" } as const;
    const has = (body: Send["body"]): boolean => sends.some((send) => send.body === body && send.status === status);
    if (isBodiless(status)) return [{ ...common, kind: "empty" }];
    const chosen = !has("value") ? [] : status < 400 ? successBranches() : branchesSent((other) => other === status);
    const types = sent && new Set(chosen).size === branches.length ? [sent.type] : chosen;
    const carriers = types.flatMap((type) => carriersOf(scan, type, produces));
    const json = carriers.filter(({ kind }) => kind === "json").map(({ type }) => type);
    const raw = has("other") || (has("value") && json.length === 0) || carriers.some(({ kind }) => kind === "bytes");
    return [
      ...(has("none") ? [{ kind: "empty" } as const] : []),
      ...(sent && json.length > 0
        ? [payloadOf(scan, "json", json, { ...sent.use, direction: "response" }, produces)]
        : []),
      ...(raw ? [{ kind: "bytes", mediaType: (status < 300 ? produces : undefined) ?? anyMediaType } as const] : []),
    ].map((payload) => ({ ...payload, ...common }));
  });
  return sortResults(results);
}
