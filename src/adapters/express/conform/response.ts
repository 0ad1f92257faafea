import type { Request, Response } from "express";
import type { Endpoint } from "../../http/endpoint.js";
import type { Exchange } from "../../http/exchange.js";
import { jsonContentType } from "../../http/response/respond.js";
import type { Route } from "../../runtime/api.js";
import type { Codec } from "../../runtime/codec.js";
import { asBuffer, send } from "./send.js";

export interface Conformed {
  readonly endpoint: Endpoint<Request>;
  readonly exchange: Exchange<Request>;
}

/** A success whose status was not a literal in the source still has the handler's body type. */
function codecFor({ results }: Route, status: number): Codec<unknown> | undefined {
  const declared = results.filter((result) => result.status === status);
  const fitting = declared.length > 0 || status >= 400 ? declared : results.filter((result) => result.status < 400);
  return fitting.find((result) => result.kind === "json")?.codec;
}

/** The media type that `@produces` names. Left to itself, Express calls all text HTML. */
function producedType(conformed: Conformed | undefined, status: number): string | undefined {
  const results = conformed?.endpoint.route.results.filter((result) => result.status === status);
  const mediaType = results?.find((result) => result.kind === "bytes")?.mediaType;
  return mediaType?.includes("*") ? undefined : mediaType;
}

/** Sends what the handler gives to `res.json`, `res.jsonp` and `res.send` through the codec of the route that is `current`. */
export function conformResponse(response: Response, current: () => Conformed | undefined): void {
  const plainJson = response.json.bind(response);
  const plainJsonp = response.jsonp.bind(response);
  const plainSend = response.send.bind(response);

  function sendBytes(bytes: Uint8Array): Response {
    if (!response.hasHeader("Content-Type")) response.setHeader("Content-Type", jsonContentType);
    return plainSend(asBuffer(bytes));
  }

  function sendValue(value: unknown, sendUnchanged: (value: unknown) => Response, sendEncoded = sendBytes): Response {
    const conformed = current();
    const codec = conformed && codecFor(conformed.endpoint.route, response.statusCode);
    if (!codec || response.statusCode === 204) return sendUnchanged(value);
    let bytes: Uint8Array;
    try {
      bytes = codec.encode(value);
    } catch (error) {
      if (response.statusCode >= 400) return sendUnchanged(value);
      send(response, conformed.endpoint.fail(error, conformed.exchange));
      return response;
    }
    return sendEncoded(bytes);
  }

  response.json = (value: unknown) => sendValue(value, plainJson);
  response.jsonp = (value: unknown) =>
    sendValue(value, plainJsonp, (bytes) => plainJsonp(JSON.parse(asBuffer(bytes).toString())));
  response.send = (value: unknown) => {
    const isRaw = typeof value === "string" || ArrayBuffer.isView(value);
    const produced = isRaw && !response.hasHeader("Content-Type") && producedType(current(), response.statusCode);
    if (produced) response.setHeader("Content-Type", produced);
    // Text with a media type is a finished body, as `res.json`, `res.sendStatus` and `res.type(…).send` make it.
    const isFinished = typeof value === "string" && response.hasHeader("Content-Type");
    return isFinished || value === undefined || ArrayBuffer.isView(value)
      ? plainSend(value)
      : sendValue(value, plainSend);
  };
}
