import type { Request } from "express";
import { createEndpoint, type Endpoint } from "../../../http/endpoint.js";
import type { ServerOptions } from "../../../http/options.js";
import { takesBody, type InputReader } from "../../../http/request/inputs.js";
import type { Api, Route } from "../../../runtime/api.js";
import { ruleOf } from "./survey.js";

/** What one plain handler is held to. */
export interface Contract extends Endpoint<Request> {
  readonly rule: string;
  /** Reads all but the body. Left out where the body has no type. */
  readonly readHead: InputReader | undefined;
  /** For a body that the app's parser has let through, under that parser's own limit. */
  readonly readParsed: InputReader;
}

export function createContract(api: Api, route: Route, options: ServerOptions<Request>): Contract {
  const endpoint = createEndpoint(api, route, options);
  const rule = ruleOf(route);
  if (!takesBody(route)) return { ...endpoint, rule, readHead: undefined, readParsed: endpoint.readInputs };
  // The inputs keep their positions.
  const inputs = route.inputs.map((input) => (input.kind === "body" ? ({ kind: "context" } as const) : input));
  const limits = { ...options.limits, bodyBytes: options.limits?.bodyBytes ?? Infinity };
  return {
    ...endpoint,
    rule,
    readHead: createEndpoint(api, { ...route, inputs }, options).readInputs,
    readParsed: createEndpoint(api, route, { ...options, limits }).readInputs,
  };
}
