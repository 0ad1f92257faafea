import { ts } from "ts-morph";
import { nestProblems } from "../../../../diagnostics/nest-problems.js";
import { anything, nullShape, unionOf } from "../../../../model/nest-shapes.js";
import { holdsTuple } from "../../../../model/nest.js";
import { anyMediaType, type Payload } from "../../../../model/operation.js";
import type { Shape } from "../../../../model/shape.js";
import type { View } from "../../../../model/views/view.js";
import { report } from "../../../scan-context.js";
import type { TypeUse } from "../../../types/type-scanner.js";
import { instanceType } from "../../classes.js";
import { findAll } from "../../expressions.js";
import type { HandlerSignature } from "../../handler-signature.js";
import { oneOrMany } from "../../payloads.js";
import { useIn, type RouteScan } from "../../route-scan.js";
import type { NestRoute } from "../handlers.js";
import { nameOf, nestName } from "../source/ancestry.js";
import { evaluate } from "../../../values/evaluate.js";
import { argumentsOf, optionOf, textOf, type Value } from "../../../values/value.js";
import { apiResponses, shapeOfOptions } from "../swagger.js";
import { wrap, type GenericEnvelope } from "./envelope.js";
import { returnedBy, type Returned } from "./returned.js";
import { stagesOf, type Stage } from "./stages.js";

/** What the responses of all routes share. */
export interface Responses {
  readonly envelope: GenericEnvelope | undefined;
  /** Whether the source shows no interceptor that makes that envelope, so that it is taken to be around every result. */
  readonly isEnvelopeUnseen: boolean;
  readonly views: Readonly<Record<"plain" | "serialized" | "cached", View>>;
}

/** The bodies that a handler's result may be sent as. */
export interface Bodies {
  readonly payloads: readonly Payload[];
  /** The shape that the module encodes an object or an array by. */
  readonly encoded?: Shape | undefined;
  readonly remark?: string | undefined;
}

const undescribed: readonly Payload[] = [
  { kind: "json", shape: anything },
  { kind: "bytes", mediaType: anyMediaType },
];

export function readBodies(
  scan: RouteScan,
  responses: Responses,
  route: NestRoute,
  signature: HandlerSignature,
  mediaType: string | undefined,
): Bodies {
  const { handler, site } = route;
  const stages = stagesOf(scan.checker, handler);
  const returned = returnedBy(scan, signature.signature.getReturnType());
  const files = filePayloads(scan, signature, returned, mediaType);
  if (files.length > 0 && returned.data.length === 0) return { payloads: files };
  const giveUp = ({ interceptor }: Stage): Bodies => {
    const place = interceptor.kind === "class" ? interceptor.declaration.name : undefined;
    report(scan, nestProblems.unknownEnvelope(nameOf(interceptor)), place ?? interceptor.node);
    return { payloads: undescribed };
  };
  const opaque = stages.find(({ kind }) => kind === "unknown");
  if (opaque) return giveUp(opaque);

  const { returnTypeNode: typeNode } = signature;
  const node = typeNode?.getSourceFile() === signature.node.getSourceFile() ? typeNode : signature.node;
  const useAfter = (index: number): TypeUse => {
    const transformed = stages.slice(index + 1).find((stage) => stage.kind === "serializer")?.transformed;
    return useIn(site, { direction: "response", node, typeNode, view: { documented: true, transformed } });
  };
  const use = useAfter(-1);
  const { views } = responses;
  const asSent = use.view?.transformed ? views.serialized : views.plain;
  const viewOf: View = stages.some(({ kind }) => kind === "cache") ? (shape) => views.cached(asSent(shape)) : asSent;
  const into = stages.find((stage) => stage.kind === "serializer")?.into;
  const shapeOf = (types: readonly ts.Type[]): Shape => {
    const shape = returned.isAnything ? anything : scan.types.shapeOf(oneOrMany(types), use);
    const recast = into && returned.objects.length > 0 ? recastInto(scan, into, shape, use) : shape;
    return viewOf(recast);
  };

  const envelopes = stages.flatMap((stage, index) => (stage.kind === "envelope" ? [{ stage, index }] : []));
  if (envelopes.length === 0 && !responses.isEnvelopeUnseen) {
    const bare = returned.isAnything
      ? claimedBodies(scan, route, use, viewOf)
      : bareBodies(route, returned, shapeOf, mediaType);
    return { ...bare, payloads: [...bare.payloads, ...files] };
  }
  let payload = {
    shape: returned.data.length === 0 ? nullShape : shapeOf(returned.data),
    mayBeAbsent: returned.hasNull || returned.hasUndefined || returned.isAnything,
  };
  for (const { stage, index } of envelopes.length > 0 ? envelopes : [{ stage: undefined, index: -1 }]) {
    const named = index === (envelopes.at(-1)?.index ?? -1) ? responses.envelope : undefined;
    const shape = wrap(scan, named, stage, payload, useAfter(index));
    if (!shape) return stage ? giveUp(stage) : { payloads: undescribed };
    payload = { shape: views.plain(shape), mayBeAbsent: false };
  }
  return { payloads: [{ kind: "json", shape: payload.shape, mediaType }, ...files], encoded: payload.shape };
}

/** A serializer that is given a class makes an instance of it of the result, or of each item. */
function recastInto(scan: RouteScan, into: Value, declared: Shape, use: TypeUse): Shape {
  if (into.kind !== "class" || declared.kind === "unknown") return declared;
  const item = scan.types.shapeOf(instanceType(scan.checker, into.declaration), { ...use, typeNode: undefined });
  return declared.kind === "array" ? { ...declared, item, title: undefined } : item;
}

/** Each platform has its own way with a result that is no object, and clients rely on it. */
function bareBodies(
  { handler }: NestRoute,
  { objects, strings, scalars, hasNull, hasUndefined, data }: Returned,
  shapeOf: (types: readonly ts.Type[]) => Shape,
  mediaType: string | undefined,
): Bodies {
  const [onExpress, onFastify] = (["express", "fastify"] as const).map((name) => handler.app.platforms.includes(name));
  const encoded = objects.length > 0 ? shapeOf(objects) : undefined;
  const json = [
    ...(encoded ? [encoded] : []),
    ...(onFastify && scalars.length > 0 ? [shapeOf(scalars)] : []),
    ...(onFastify && hasNull ? [nullShape] : []),
  ];
  const asText = (types: readonly ts.Type[], usual: string): Payload[] =>
    types.length > 0 ? [{ kind: "bytes", mediaType: mediaType ?? usual, text: true, described: shapeOf(types) }] : [];
  const isEmpty = hasUndefined || (hasNull && onExpress === true);
  const payloads: Payload[] = [
    ...(json.length > 0 ? [{ kind: "json", shape: unionOf(json), mediaType } as const] : []),
    ...(onExpress ? asText([...strings, ...scalars], "text/html") : []),
    ...(onFastify ? asText(strings, "text/plain") : []),
  ];
  return {
    payloads: payloads.length > 0 ? payloads : [{ kind: "empty" }],
    encoded: encoded?.kind === "unknown" ? undefined : encoded,
    remark: isEmpty && data.length > 0 ? "The body is empty when there is no result." : undefined,
  };
}

/** Of a result without a type, `@ApiResponse` may tell. No compiler holds it to that, so it is encoded only for its tuples. */
function claimedBodies(scan: RouteScan, { handler }: NestRoute, use: TypeUse, viewOf: View): Bodies {
  const claim = apiResponses(handler).find(({ status }) => status < 300);
  const shape = viewOf(shapeOfOptions(scan, claim?.options, use) ?? anything);
  if (shape.kind !== "object" && shape.kind !== "array") return { payloads: undescribed };
  return { payloads: [{ kind: "json", shape }], encoded: holdsTuple(shape) ? shape : undefined };
}

function filePayloads(
  { checker }: RouteScan,
  { implementation }: HandlerSignature,
  { bytes }: Returned,
  mediaType: string | undefined,
): Payload[] {
  if (bytes.length === 0) return [];
  const files = (implementation ? findAll(implementation, ts.isNewExpression) : [])
    .map((node) => evaluate(checker, node))
    .filter((value) => nestName(value) === "StreamableFile");
  const typesGiven = files.map((file) => textOf(optionOf(argumentsOf(file)[1], "type")) ?? anyMediaType);
  const mediaTypes =
    mediaType === undefined ? new Set(typesGiven.length > 0 ? typesGiven : [anyMediaType]) : [mediaType];
  return [...mediaTypes].map((type) => ({ kind: "bytes", mediaType: type, download: type === anyMediaType }));
}
