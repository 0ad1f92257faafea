import type { Response } from "express";
import { asJson, type Observer } from "../../../http/observe/observer.js";
import { jsonContentType } from "../../../http/problem.js";
import type { Route } from "../../../runtime/api.js";
import type { Codec } from "../../../runtime/codec.js";
import { encodeWith } from "../../../runtime/write/encoder.js";
import { asBuffer } from "../../node/send.js";
import { send } from "../send.js";
import type { Delivery } from "./delivery.js";

type Current = () => Delivery | undefined;
type Sender = (value: unknown) => Response;

/** A success whose status was not a literal in the source still has the handler's body type. */
function codecFor({ results }: Route, status: number): Codec<unknown> | undefined {
  const declared = results.filter((result) => result.status === status);
  const fitting = declared.length > 0 || status >= 400 ? declared : results.filter((result) => result.status < 400);
  return status === 204 ? undefined : fitting.find((result) => result.kind === "json")?.codec;
}

/** The media type that `@produces` names for what `res.send` is given. Left to itself, Express calls all text HTML. */
function producedType({ results }: Route, response: Response, value: unknown): string | undefined {
  if ((typeof value !== "string" && !ArrayBuffer.isView(value)) || response.hasHeader("Content-Type")) return undefined;
  const result = results.filter(({ status }) => status === response.statusCode).find((each) => each.kind === "bytes");
  return result?.mediaType.includes("*") ? undefined : result?.mediaType;
}

/** Text with a media type is a finished body, as `res.json`, `res.sendStatus` and `res.type(…).send` make it. */
function isFinished(response: Response, value: unknown): boolean {
  return typeof value === "string"
    ? response.hasHeader("Content-Type")
    : value === undefined || ArrayBuffer.isView(value);
}

/** Sends what the handler gives to `res.json`, `res.jsonp` and `res.send` through the codec of the current route. */
export function enforceResponse(response: Response, current: Current): void {
  const plainJson = response.json.bind(response);
  const plainJsonp = response.jsonp.bind(response);
  const plainSend = response.send.bind(response);

  function sendBytes(bytes: Uint8Array): Response {
    if (!response.hasHeader("Content-Type")) response.setHeader("Content-Type", jsonContentType);
    return plainSend(asBuffer(bytes));
  }

  function sendValue(value: unknown, sendUnchanged: Sender, sendEncoded = sendBytes): Response {
    const delivery = current();
    const codec = delivery && codecFor(delivery.contract.route, response.statusCode);
    if (!codec) return sendUnchanged(value);
    const { allocate } = delivery.exchange.incoming;
    let bytes: Uint8Array;
    try {
      bytes = allocate ? encodeWith(codec, value, allocate) : codec.encode(value);
    } catch (error) {
      if (response.statusCode >= 400) return sendUnchanged(value);
      send(response, delivery.contract.crash(error, delivery.exchange));
      return response;
    }
    return sendEncoded(bytes);
  }

  response.json = (value: unknown) => sendValue(value, plainJson);
  response.jsonp = (value: unknown) =>
    sendValue(value, plainJsonp, (bytes) => plainJsonp(JSON.parse(asBuffer(bytes).toString())));
  response.send = (value: unknown) => {
    const route = current()?.contract.route;
    const produced = route && producedType(route, response, value);
    if (produced) response.setHeader("Content-Type", produced);
    return isFinished(response, value) ? plainSend(value) : sendValue(value, plainSend);
  };
}

/** Tells the observer what `enforceResponse` would do, and leaves the sending to Express. */
export function observeResponse(response: Response, current: Current, observer: Observer): void {
  let isSending = false;

  function observeValue({ contract: { route } }: Delivery, value: unknown, isBare: boolean): void {
    const { statusCode: status } = response;
    const change = (message: string): void =>
      observer.report({ operation: route.id, in: "response", status, pointer: "", message });
    const produced = isBare && producedType(route, response, value);
    if (produced) return change(`would get the media type ${produced}`);
    const codec = isBare && isFinished(response, value) ? undefined : codecFor(route, status);
    if (!codec) return;
    const replacer = response.app.get("json replacer") as Parameters<typeof asJson>[1];
    observer.sent(route.id, status, codec, value, () => {
      // Only a value that fits its type gets this far.
      if (isBare && typeof value === "string") change("is bare text and would become a JSON string");
      return isBare && value === null ? undefined : asJson(value, replacer);
    });
  }

  for (const name of ["json", "jsonp", "send"] as const) {
    const plain = response[name].bind(response) as (...values: unknown[]) => Response;
    response[name] = (...values: unknown[]) => {
      // These methods call each other.
      if (isSending) return plain(...values);
      const delivery = current();
      if (delivery && !delivery.isRefused) observeValue(delivery, values[0], name === "send");
      isSending = true;
      try {
        return plain(...values);
      } finally {
        isSending = false;
      }
    };
  }
}
