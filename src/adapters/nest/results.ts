import { StreamableFile } from "@nestjs/common";
import { isCodecError } from "../../http/is-codec-error.js";
import { jsonContentType } from "../../http/problem.js";
import type { Observer } from "../../http/observe/observer.js";
import type { Route } from "../../runtime/api.js";
import type { Codec } from "../../runtime/codec.js";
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

function encoded(route: Route, codec: Codec<unknown>, body: object, form: Form): unknown {
  try {
    if (form === "data") return codec.toJSON(body);
    return form === "text" ? codec.stringify(body) : encodeWith(codec, body, allocate);
  } catch (error) {
    if (!isCodecError(error)) throw error;
    throw new Error(`The result of ${route.id} does not fit its type: ${error.message}`, { cause: error });
  }
}

/** Has results encoded on their way out. The function that it gives says which operation a response belongs to. */
export function encodeResults(adapter: Adapter, observer?: Observer): (response: object, route?: Route) => void {
  const expected = new WeakMap<object, Route | undefined>();
  const formOf = adapter.getType() === "express" ? expressForm : createFastifyForm();

  interceptResults(adapter, (response, body, natively) => {
    const outgoing = response as Outgoing;
    const route = expected.get(response);
    const codec = route?.nest?.response;
    if (!codec || !isJsonResult(body) || outgoing.statusCode >= 400) return natively(body);
    // A value that breaks its type throws, and what a filter then sends is no result.
    expected.delete(response);
    if (observer) {
      observer.sent(route.id, outgoing.statusCode, codec, body);
      return natively(body);
    }
    const form = outgoing.getHeader("Content-Type") === undefined ? formOf(outgoing, route) : "data";
    const payload = encoded(route, codec, body, form);
    if (form === "data") return natively(payload);
    return outgoing.header("Content-Type", jsonContentType).send(payload);
  });
  return (response, route) => expected.set(response, route);
}
