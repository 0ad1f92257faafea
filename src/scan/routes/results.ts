import { ts } from "ts-morph";
import { signatureProblems } from "../../diagnostics/signature-problems.js";
import {
  anyMediaType,
  isBodiless,
  isContentType,
  isJsonMediaType,
  type Group,
  type Result,
} from "../../model/operation.js";
import { alwaysDeclaresMediaType, declaredMediaTypes } from "../../model/operation-media-types.js";
import { isGroup } from "../../model/text.js";
import { compareText } from "../../model/text-order.js";
import { brandOf } from "../brand.js";
import { awaitedType } from "../types/checker/awaited.js";
import { builtInName } from "../types/kinds/built-ins.js";
import { membersOf } from "../types/checker/members.js";
import type { TypeUse } from "../types/type-scanner.js";
import { propertyType } from "./expressions.js";
import { readGroup } from "./groups.js";
import type { HandlerSignature } from "./handler-signature.js";
import { carriersOf, oneOrMany, payloadOf, type Carrier } from "./payloads.js";
import { reportIn, useIn, type RouteScan, type RouteSite } from "./route-scan.js";

interface Outcome extends Carrier {
  readonly status: number;
  readonly via: "value" | "reply";
  readonly headers?: ts.Type;
}

/** The responses that a handler's return type stands for. */
export function readResults(
  scan: RouteScan,
  site: RouteSite,
  handler: HandlerSignature,
  produces: string | undefined,
): Result[] {
  const { checker } = scan;
  const { returnTypeNode: typeNode } = handler;
  const node = typeNode?.getSourceFile() === handler.node.getSourceFile() ? typeNode : handler.node;
  const use = useIn(site, { direction: "response", node, typeNode });
  const declared = handler.signature.getReturnType();
  const returned = declared.isTypeParameter() ? declared : awaitedType(checker, declared);

  const members = membersOf(returned);
  if (members.some((member) => isRawResponse(scan, member))) {
    reportIn(scan, site, signatureProblems.rawResponse(), node);
    return [];
  }
  if (members.some(isHttpError)) reportIn(scan, site, signatureProblems.returnedError(), node);
  const replies = members.filter((member) => brandOf(checker, member) === "reply");
  const values = replies.length === 0 ? [returned] : members.filter((member) => !replies.includes(member));
  const outcomes = [
    ...values
      .flatMap((value) => carriersOf(scan, value, produces))
      .map((carrier): Outcome => ({ status: carrier.kind === "empty" ? 204 : 200, via: "value", ...carrier })),
    ...replies.flatMap((reply) => replyOutcomes(scan, site, reply, use, produces)),
  ];

  const results = outcomes.flatMap((first): Result[] => {
    const alike = outcomes.filter(({ status, kind }) => status === first.status && kind === first.kind);
    if (alike[0] !== first) return [];
    const headers = readHeaders(scan, site, alike, use);
    const types = alike.map(({ type }) => type);
    const payload = payloadOf(
      scan,
      first.kind,
      types,
      { status: first.status, ...use },
      produces ?? declaredMediaType(headers),
    );
    const via = alike.every((other) => other.via === first.via) ? first.via : "either";
    return [{ status: first.status, via, headers, ...payload }];
  });
  return sortResults(results);
}

/** The media type of bytes whose reply has a Content-Type header. If that is not fixed, it is any. */
function declaredMediaType(headers: Group | undefined): string | undefined {
  const [first, ...others] = new Set(declaredMediaTypes(headers));
  if (first === undefined) return undefined;
  return others.length === 0 && alwaysDeclaresMediaType(headers) ? first : anyMediaType;
}

/** A media type that the headers of a reply always give, and one that is not JSON if they may give such a one. */
function promisedMediaType(checker: ts.TypeChecker, headers: ts.Type | undefined): string | undefined {
  const header = headers && checker.getPropertiesOfType(headers).find(isContentType);
  if (!header || header.flags & ts.SymbolFlags.Optional) return undefined;
  const values = membersOf(checker.getTypeOfSymbol(header)).map((type) =>
    type.isStringLiteral() ? type.value : anyMediaType,
  );
  return values.find((value) => !isJsonMediaType(value)) ?? values[0];
}

export function sortResults(results: readonly Result[]): Result[] {
  return results.toSorted((first, second) => first.status - second.status || compareText(first.kind, second.kind));
}

function isRawResponse(scan: RouteScan, type: ts.Type): boolean {
  if (!(type.flags & ts.TypeFlags.Object) || scan.checker.isTupleType(type) || scan.checker.isArrayType(type))
    return false;
  const has = (name: string): boolean => scan.checker.getPropertyOfType(type, name) !== undefined;
  return (has("bodyUsed") && has("redirected")) || builtInName(scan, type) === "ServerResponse";
}

function isHttpError(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  const file = symbol?.name === "HttpError" ? symbol.valueDeclaration?.getSourceFile().fileName : undefined;
  return file !== undefined && /\/http\/http-error\.(d\.)?ts$/.test(file);
}

function replyOutcomes(
  scan: RouteScan,
  site: RouteSite,
  reply: ts.Type,
  use: TypeUse,
  produces: string | undefined,
): Outcome[] {
  const { checker } = scan;
  const [statuses, body, headers] = ["status", "body", "headers"].map((name) => propertyType(checker, reply, name));
  if (!statuses || !body) return [];
  return membersOf(statuses).flatMap((type) => {
    if (!type.isNumberLiteral() || !isStatus(type.value)) {
      reportIn(scan, site, signatureProblems.invalidStatus(checker.typeToString(type)), use.node);
      return [];
    }
    const status = type.value;
    // An error's message stays JSON beside a download.
    const carriers = carriersOf(
      scan,
      body,
      promisedMediaType(checker, headers) ?? (status < 300 ? produces : undefined),
    );
    if (isBodiless(status) && carriers.some(({ kind }) => kind !== "empty")) {
      reportIn(scan, site, signatureProblems.responseBodyNotAllowed(status), use.node);
    }
    return carriers.map((carrier): Outcome => ({ ...carrier, status, via: "reply", headers }));
  });
}

export function isStatus(value: number): boolean {
  return Number.isInteger(value) && value >= 200 && value <= 599;
}

function readHeaders(scan: RouteScan, site: RouteSite, outcomes: readonly Outcome[], use: TypeUse): Group | undefined {
  const all = outcomes.flatMap(({ headers }): readonly (ts.Type | undefined)[] =>
    headers ? membersOf(headers) : [undefined],
  );
  const declared = all.flatMap((type) => (type && !(type.flags & ts.TypeFlags.VoidLike) ? [type] : []));
  if (declared.length === 0) return undefined;
  const shape = scan.types.shapeOf(oneOrMany(declared), { ...use, textual: true });
  if (isGroup(shape)) {
    const optional = declared.length < all.length;
    return readGroup(scan, site, { shape, optional, location: "header", key: "headers", node: use.node });
  }
  if (shape.kind !== "never") reportIn(scan, site, signatureProblems.headersNotObject(), use.node);
  return undefined;
}
