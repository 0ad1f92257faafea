import { sameShape } from "../../../../model/graph.js";
import { plainField, plainObject, text, unionOf } from "../../../../model/nest-shapes.js";
import { isBodiless, type Group, type Payload, type Result } from "../../../../model/operation.js";
import type { Field } from "../../../../model/shape.js";
import { groupOf } from "../../../../model/text.js";
import { createCacheView, createResultView } from "../../../../model/views/nest-views.js";
import { checkReturnedLabels } from "../../../label-safety/check-labels.js";
import type { HandlerSignature } from "../../handler-signature.js";
import { isStatus, sortResults } from "../../results.js";
import { useIn, type RouteScan } from "../../route-scan.js";
import { argumentOf, decoratorsOf, type NestHandler, type NestRoute } from "../handlers.js";
import { appliedTo, named } from "../source/applied.js";
import { isOn, numberOf, textOf } from "../../../values/value.js";
import { apiResponses, shapeOfOptions, textsListed } from "../swagger.js";
import { readBodies, type Bodies, type Responses } from "./bodies.js";
import { namedEnvelope } from "./envelope.js";
import { stagesOf } from "./stages.js";
import { statusesSetOn } from "./statuses.js";

export type { Responses };

export interface Response extends Omit<Bodies, "payloads"> {
  readonly results: readonly Result[];
}

const empty: Payload = { kind: "empty" };

export function startResponses(scan: RouteScan, routes: readonly NestRoute[]): Responses {
  const envelope = namedEnvelope(scan);
  const isWrapped = ({ handler }: NestRoute): boolean =>
    stagesOf(scan.checker, handler).some(({ kind }) => kind === "envelope");
  return {
    envelope,
    isEnvelopeUnseen: envelope !== undefined && !routes.some(isWrapped),
    views: { plain: createResultView(false), serialized: createResultView(true), cached: createCacheView() },
  };
}

export function readResponse(
  scan: RouteScan,
  responses: Responses,
  route: NestRoute,
  signature: HandlerSignature,
  produces: string | undefined,
): Response {
  const { handler, site } = route;
  const { checker } = scan;
  const has = (name: string): boolean => decoratorsOf(handler, name).length > 0;
  const fixed = fixedHeaders(handler);
  const resultsOf = (statuses: readonly number[], payloads: readonly Payload[], fields = fixed.fields): Result[] =>
    mergeResults([
      ...statuses.flatMap((status) =>
        (isBodiless(status) ? [empty] : payloads).map((payload): Result => ({
          status,
          via: "value",
          headers: headersOf(fields),
          ...payload,
        })),
      ),
      ...describedErrors(scan, route, signature),
    ]);

  const usual = statusOf(numberOf(argumentOf(handler, "HttpCode"))) ?? (route.verb === "POST" ? 201 : 200);
  if (has("Redirect")) {
    const status = statusOf(numberOf(decoratorsOf(handler, "Redirect")[0]?.args[1])) ?? 302;
    return { results: resultsOf([status], [empty], [plainField("Location", text), ...fixed.fields]) };
  }
  if (has("Sse"))
    return { results: resultsOf([usual], [{ kind: "bytes", mediaType: "text/event-stream", text: true }]) };
  if (has("Render")) return { results: resultsOf([usual], [{ kind: "bytes", mediaType: "text/html", text: true }]) };

  const takers = signature.parameters.flatMap(({ declaration }) =>
    named(appliedTo(checker, declaration), "Res", "Response", "Next").map(({ args }) => ({
      statuses: statusesSetOn(checker, declaration, signature),
      passesThrough: isOn(args[0], "passthrough"),
    })),
  );
  const set = takers.flatMap(({ statuses }) => statuses);
  if (takers.length > 0 && !takers.some(({ passesThrough }) => passesThrough)) {
    const told = [...set, ...apiResponses(handler).map(({ status }) => status)].filter((status) => status < 400);
    const statuses = [...(told.length > 0 ? told : [usual]), ...set];
    return {
      results: resultsOf(statuses.filter(isStatus), [empty]),
      remark: "The handler sends this response itself.",
    };
  }

  const mediaType = produces ?? fixed.mediaType ?? textsListed(handler, "ApiProduces").at(-1);
  const { payloads, ...rest } = readBodies(scan, responses, route, signature, mediaType);
  const results = resultsOf([usual, ...set.filter((status) => status < 400)], payloads);
  checkReturnedLabels(scan, site, signature, results);
  return isBodiless(usual) && set.length === 0 ? { results } : { results, ...rest };
}

function statusOf(number: number | undefined): number | undefined {
  return number !== undefined && isStatus(number) ? number : undefined;
}

/** What `@Header` sets. */
function fixedHeaders(handler: NestHandler): { fields: Field[]; mediaType: string | undefined } {
  const given = decoratorsOf(handler, "Header").flatMap(({ args }) => {
    const name = textOf(args[0]);
    return name === undefined ? [] : { name, value: textOf(args[1]) };
  });
  const type = given.find(({ name }) => name.toLowerCase() === "content-type");
  const fields = given
    .filter((header) => header !== type)
    .map(({ name, value }) => plainField(name, value === undefined ? text : { ...text, docs: { examples: [value] } }));
  return { fields, mediaType: type?.value };
}

function headersOf(fields: readonly Field[]): Group | undefined {
  const group = fields.length > 0 ? groupOf(plainObject(fields), "header", false) : undefined;
  return group && "obstacle" in group ? undefined : group;
}

/** The bodies that `@ApiResponse` gives errors. */
function describedErrors(scan: RouteScan, { handler, site }: NestRoute, { node }: HandlerSignature): Result[] {
  const use = useIn(site, { direction: "response", node, view: { documented: true } });
  return apiResponses(handler).flatMap(({ status, options }): Result[] => {
    const shape = status >= 400 && isStatus(status) ? shapeOfOptions(scan, options, use) : undefined;
    return shape ? [{ status, via: "value", kind: "json", shape }] : [];
  });
}

/** One result for each status and media type. */
export function mergeResults(results: readonly Result[]): Result[] {
  const merged = new Map<string, Result>();
  for (const result of results) {
    const key = [result.status, result.kind, "mediaType" in result ? result.mediaType : ""].join();
    const known = merged.get(key);
    if (known?.kind === "json" && result.kind === "json" && !sameShape(known.shape, result.shape)) {
      merged.set(key, { ...known, shape: unionOf([known.shape, result.shape]) });
    } else if (!known) merged.set(key, result);
  }
  return sortResults([...merged.values()]);
}
