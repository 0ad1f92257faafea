import { StreamableFile } from "@nestjs/common";
import { isCodecError } from "../../http/is-codec-error.js";
import { jsonContentType } from "../../http/problem.js";
import type { Observer } from "../../http/observe/observer.js";
import type { Route } from "../../runtime/api.js";
import { encodeWith } from "../../runtime/write/encoder.js";
import { allocate } from "../node/incoming.js";
import { fastifySteps, interceptResults, type Adapter } from "./internals.js";

/** What Express's response and Fastify's reply have in common. */
export interface Outgoing {
  readonly statusCode: number;
  status(code: number): Outgoing;
  header(name: string, value: string): Outgoing;
  getHeader(name: string): unknown;
  send(body: unknown): unknown;
}

interface ExpressResponse extends Outgoing {
  readonly app: { readonly response: object; get(setting: string): unknown };
}

/** What is sent: the fastest form that passes by nothing which the app has put in the way of its JSON. */
type Form = "bytes" | "text" | "data";

/** Node sends text in one piece with the headers, which for a short body beats bytes. Express makes bytes for its ETag. */
const longestText = 1024;

const jsonSettings = ["json replacer", "json spaces", "json escape"];

function expressForm(outgoing: Outgoing): Form {
  const { app } = outgoing as ExpressResponse;
  const isReplaced = (name: string): boolean => Object.hasOwn(outgoing, name) || Object.hasOwn(app.response, name);
  if (isReplaced("json") || jsonSettings.some((setting) => app.get(setting))) return "data";
  return isReplaced("send") ? "text" : "bytes";
}

function createFastifyForm(): (outgoing: Outgoing, route: Route) => Form {
  const forms = new Map<Route, Form>();
  return (outgoing, route) => {
    let form = forms.get(route);
    if (!form) {
      const { seesData, seesText } = fastifySteps(outgoing as Outgoing & { request: object });
      forms.set(route, (form = seesData ? "data" : seesText ? "text" : "bytes"));
    }
    return form;
  };
}

/** Nest sends anything else in a way of its own, on which clients rely. */
function isJsonResult(body: unknown): body is object {
  if (typeof body !== "object" || body === null) return false;
  return !(body instanceof StreamableFile || ArrayBuffer.isView(body) || Symbol.asyncIterator in body);
}

function encoded<Payload>(route: Route, encode: () => Payload): Payload {
  try {
    return encode();
  } catch (error) {
    if (!isCodecError(error)) throw error;
    throw new Error(`The result of ${route.id} does not fit its type: ${error.message}`, { cause: error });
  }
}

/** Has results encoded on their way out. The function that it gives says which operation a response belongs to. */
export function encodeResults(adapter: Adapter, observer?: Observer): (response: object, route?: Route) => void {
  // A property costs less than an entry of a WeakMap, which the garbage collector has to visit.
  const expected = Symbol("tuplewire.route");
  type Marked = Outgoing & { [expected]?: Route | undefined };
  const isExpress = adapter.getType() === "express";
  const formOf = isExpress ? expressForm : createFastifyForm();
  /** The routes whose last body was long. */
  const long = new Set<Route>();

  interceptResults(adapter, (response, body, natively) => {
    const outgoing = response as Marked;
    const route = outgoing[expected];
    const codec = route?.nest?.response;
    if (!codec || !isJsonResult(body) || outgoing.statusCode >= 400) return natively(body);
    // A value that breaks its type throws, and what a filter then sends is no result.
    outgoing[expected] = undefined;
    if (observer) {
      observer.sent(route.id, outgoing.statusCode, codec, body);
      return natively(body);
    }
    const allowed = outgoing.getHeader("content-type") === undefined ? formOf(outgoing, route) : "data";
    if (allowed === "data") return natively(encoded(route, () => codec.toJSON(body)));
    const isText = allowed === "text" || (!isExpress && !long.has(route));
    const payload = encoded(route, () => (isText ? codec.stringify(body) : encodeWith(codec, body, allocate)));
    if (payload.length > longestText) long.add(route);
    else if (!isText) long.delete(route);
    return outgoing.header("Content-Type", jsonContentType).send(payload);
  });
  return (response, route) => {
    (response as Marked)[expected] = route;
  };
}
