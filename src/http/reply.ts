import { replyMark, type Reply } from "../runtime/handler-types.js";

type AnyReply = Reply<number, unknown, unknown>;

// Left to itself, the compiler reads an argument against the first reply of a union only, and so takes `[7]` for a
// `number[]` in all the others. `Seeing` is just `Result`, but lets it infer the whole expected type for `PartOf`.
type Seeing<Expected, Result> = [Expected] extends [unknown] ? Result : Expected;
type PartOf<Expected, Part extends keyof AnyReply> = NoInfer<
  Expected extends AnyReply ? NonNullable<Expected[Part]> : never
>;

/**
 * Answers with a status, and with a body and headers where the handler's return type declares them.
 *
 * @example
 * create(body: NewTrip): Reply<201, [id: Int], { Location: string }> {
 *   return reply(201, [7], { Location: "/trips/7" });
 * }
 */
export function reply<Status extends number>(status: Status): Reply<Status>;
export function reply<Status extends number, Body, Expected = never>(
  status: Status,
  body: Body | PartOf<Expected, "body">,
): Seeing<Expected, Reply<Status, Body>>;
export function reply<Status extends number, Body, Headers, Expected = never>(
  status: Status,
  body: Body | PartOf<Expected, "body">,
  headers: Headers | PartOf<Expected, "headers">,
): Seeing<Expected, Reply<Status, Body, Headers>>;
export function reply(status: number, body?: unknown, headers?: unknown): AnyReply {
  return { [replyMark]: true, status, body, headers };
}

export function isReply(value: unknown): value is AnyReply {
  return typeof value === "object" && value !== null && replyMark in value;
}
