import type { SecuritySchemeObject } from "openapi3-ts/oas31";
import type { RouteScan } from "../../route-scan.js";
import { jsonOf, textOf, type Value } from "../../../values/value.js";
import type { SetupCall } from "./setup-calls.js";

type Declared = readonly [name: string, scheme: SecuritySchemeObject];

/** The schemes that the methods of `DocumentBuilder` declare when they are given nothing. */
const usual = new Map<string, Declared>([
  ["addBearerAuth", ["bearer", { type: "http", scheme: "bearer", bearerFormat: "JWT" }]],
  ["addBasicAuth", ["basic", { type: "http", scheme: "basic" }]],
  ["addApiKey", ["api_key", { type: "apiKey", in: "header", name: "api_key" }]],
  ["addOAuth2", ["oauth2", { type: "oauth2", flows: {} }]],
  ["addCookieAuth", ["cookie", { type: "apiKey", in: "cookie", name: "connect.sid" }]],
]);

/** What OpenAPI allows in each type of scheme. Apps often write more, which validators refuse. */
const allowed: Readonly<Record<string, readonly string[] | undefined>> = {
  http: ["scheme", "bearerFormat"],
  apiKey: ["in", "name"],
  oauth2: ["flows"],
  openIdConnect: ["openIdConnectUrl"],
};

/** Adds the schemes that the app gives to `DocumentBuilder`. The settings win. */
export function declareSchemes({ securitySchemes }: RouteScan, calls: readonly SetupCall[]): void {
  for (const [name, scheme] of calls.flatMap(declaredBy)) {
    if (!Object.hasOwn(securitySchemes, name) && /^[\w.-]+$/.test(name)) securitySchemes[name] = scheme;
  }
}

/** Adds the scheme that `@ApiBearerAuth()` or `@ApiBasicAuth()` can only mean. */
export function implyScheme({ securitySchemes }: RouteScan, decorator: string, name: string): void {
  const [, scheme] = usual.get(decorator.replace(/^Api/, "add")) ?? [];
  if (scheme?.type === "http" && !Object.hasOwn(securitySchemes, name)) securitySchemes[name] = scheme;
}

function declaredBy({ name: method, args }: SetupCall): Declared[] {
  const [usualName, base] = usual.get(method) ?? [];
  const isCookie = method === "addCookieAuth";
  const [options, written] = method === "addSecurity" ? [args[1], args[0]] : args.slice(isCookie ? 1 : 0);
  const name = textOf(written) ?? usualName;
  const credential = isCookie ? textOf(args[0]) : method === "addApiKey" ? name : undefined;
  const scheme: Record<string, unknown> = {
    ...base,
    ...(credential && { name: credential }),
    ...knownEntries(options),
  };
  const keys = allowed[String(scheme.type)];
  if (name === undefined || !keys) return [];
  if (typeof scheme.scheme === "string") scheme.scheme = scheme.scheme.toLowerCase();
  if (typeof scheme.in === "string") scheme.in = scheme.in.toLowerCase();
  const entries = Object.entries(scheme).filter(([key]) => ["type", "description", ...keys].includes(key));
  return [[name, Object.fromEntries(entries) as unknown as SecuritySchemeObject]];
}

function knownEntries(options: Value | undefined): Record<string, unknown> {
  const entries = options?.kind === "record" ? [...options.entries] : [];
  return Object.fromEntries(entries.map(([key, value]) => [key, jsonOf(value)] as const).filter(([, json]) => json));
}
