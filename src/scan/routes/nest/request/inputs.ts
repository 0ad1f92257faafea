import { plainField } from "../../../../model/nest-shapes.js";
import type { NestConversion } from "../../../../model/nest.js";
import type { Input } from "../../../../model/operation.js";
import type { Field } from "../../../../model/shape.js";
import type { HandlerSignature } from "../../handler-signature.js";
import type { RouteScan } from "../../route-scan.js";
import { enhancersOf, type NestRoute } from "../handlers.js";
import { nestAncestor } from "../source/ancestry.js";
import type { Value } from "../../../values/value.js";
import { readBody } from "./body.js";
import { readParameters } from "./parameters.js";
import { classOf, sourcesOf } from "./sources.js";

export interface Request {
  readonly inputs: readonly Input[];
  readonly conversions: readonly NestConversion[];
  /** Those that may refuse it. */
  readonly pipes: readonly Value[];
}

/** What a handler takes. `rivals` are the routes that have its method and path. */
export function readRequest(
  scan: RouteScan,
  route: NestRoute,
  signature: HandlerSignature,
  rivals: readonly NestRoute[],
): Request {
  const { checker } = scan;
  const sources = sourcesOf(checker, route.handler, signature);
  const { input, conversions } = readBody(scan, route, sources);
  const parameters = readParameters(scan, route, sources, versionHeader(route, rivals));
  const piped = sources.filter(({ part }) => part !== "header");
  const hasClass = piped.some((source) => classOf(checker, source));
  const pipes = [...(hasClass ? enhancersOf(route.handler, "Pipes") : []), ...piped.flatMap((source) => source.pipes)];
  return {
    inputs: input ? [...parameters, input] : parameters,
    conversions,
    pipes: pipes.filter((pipe) => nestAncestor(checker, pipe) !== "DefaultValuePipe"),
  };
}

/** The header that chooses among the versions of a route, where one does. */
function versionHeader({ handler }: NestRoute, rivals: readonly NestRoute[]): Field[] {
  const name = handler.app.routing.versioning?.header;
  const all = new Set(rivals.flatMap(({ versions }) => (versions.length > 0 ? versions : [undefined])));
  const members = [...all].flatMap((version) => (version === undefined ? [] : { value: version, wire: version }));
  return name === undefined || members.length === 0
    ? []
    : [plainField(name, { kind: "enum", members }, all.has(undefined))];
}
