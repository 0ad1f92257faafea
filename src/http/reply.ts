import { replyMark, type Reply } from "../runtime/handler-types.js";

/**
 * Answers with a status, and with a body and headers where the handler's return type declares them.
 *
 * @example
 * create(body: NewTrip): Reply<201, [id: Int], { Location: string }> {
 *   return reply(201, [7], { Location: "/trips/7" });
 * }
 */
export function reply<Status extends number>(status: Status): Reply<Status>;
export function reply<Status extends number, Body>(status: Status, body: Body): Reply<Status, Body>;
export function reply<Status extends number, Body, Headers>(
  status: Status,
  body: Body,
  headers: Headers,
): Reply<Status, Body, Headers>;
export function reply(status: number, body?: unknown, headers?: unknown): Reply<number, unknown, unknown> {
  return { [replyMark]: true, status, body, headers };
}

export function isReply(value: unknown): value is Reply<number, unknown, unknown> {
  return typeof value === "object" && value !== null && replyMark in value;
}
