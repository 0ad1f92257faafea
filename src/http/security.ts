import type { Api, Route, Scheme } from "../runtime/api.js";
import type { Exchange } from "./exchange.js";
import { HttpError, isHttpError } from "./http-error.js";
import type { Incoming } from "./messages.js";
import type { Authenticator, ServerOptions } from "./options.js";
import { findField, parseCookies, parseUrlencoded, type Fields } from "./request/fields.js";

interface Check<Request> {
  readonly name: string;
  readonly scheme: Scheme;
  readonly scopes: readonly string[];
  readonly authenticator: Authenticator<Request>;
}

export interface Guard<Request> {
  /** The value of `WWW-Authenticate`. */
  readonly challenge: string;
  /** Sets the exchange's principal, or rejects. */
  admit(exchange: Exchange<Request>): Promise<void>;
}

function onlyValue(fields: Fields | undefined, name: string): string | undefined {
  const [value, ...others] = (fields && findField(fields, name)?.values) ?? [];
  return typeof value === "string" && others.length === 0 ? value : undefined;
}

function decodeBasic(encoded: string): string | undefined {
  try {
    const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return text.includes(":") ? text : undefined;
  } catch {
    return undefined;
  }
}

function credentialOf(incoming: Incoming, scheme: Scheme): string | undefined {
  switch (scheme.in) {
    case "authorization": {
      const [, word = "", credential = ""] = /^(\S+) +(\S.*)$/.exec(incoming.header("authorization") ?? "") ?? [];
      if (word.toLowerCase() !== scheme.scheme.toLowerCase()) return undefined;
      return word.toLowerCase() === "basic" ? decodeBasic(credential) : credential;
    }
    case "header":
      return incoming.header(scheme.name.toLowerCase());
    case "query":
      return onlyValue(parseUrlencoded(incoming.query(), Infinity), scheme.name);
    case "cookie":
      return onlyValue(parseCookies(incoming.header("cookie")), scheme.name);
    case "connection":
      return "";
  }
}

function challengeOf({ name, scheme }: { name: string; scheme: Scheme }): string {
  const realm = `realm="${name.replace(/[^\w.-]/g, "_")}"`;
  if (scheme.in !== "authorization") return `${scheme.in === "connection" ? "Certificate" : "ApiKey"} ${realm}`;
  const word = scheme.scheme.charAt(0).toUpperCase() + scheme.scheme.slice(1).toLowerCase();
  return word === "Basic" ? `Basic ${realm}, charset="UTF-8"` : `${word} ${realm}`;
}

/** Every scheme of an alternative must agree. The principal is that of the first. */
async function tryAlternative<Request>(
  checks: readonly Check<Request>[],
  incoming: Incoming<Request>,
): Promise<{ principal: unknown } | "absent" | "refused"> {
  const principals: unknown[] = [];
  for (const { scheme, scopes, authenticator } of checks) {
    const credential = credentialOf(incoming, scheme);
    if (credential === undefined || (credential === "" && scheme.in !== "connection")) return "absent";
    const principal = await authenticator(credential, { scopes: [...scopes], request: incoming.native });
    if (!principal) return "refused";
    principals.push(principal);
  }
  return { principal: principals[0] };
}

function own<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Throws if the route could not be enforced, so that the server does not start. An open route has no guard. */
export function createGuard<Request>(
  api: Api,
  route: Route,
  options: ServerOptions<Request>,
): Guard<Request> | undefined {
  const all = (route.security ?? []).map((requirement) =>
    Object.entries(requirement).map(([name, scopes]): Check<Request> => {
      const [scheme, authenticator] = [own(api.schemes, name), own(options.authenticate, name)];
      if (scheme && typeof authenticator === "function") return { name, scheme, scopes, authenticator };
      throw new Error(
        `${route.method} ${route.path} is secured by "${name}", but the option authenticate has no function of that ` +
          `name. Pass { authenticate: { ${JSON.stringify(name)}: (credential) => principal } }.`,
      );
    }),
  );
  const alternatives = all.filter((checks) => checks.length > 0);
  if (alternatives.length === 0) return undefined;
  const allowsAnonymous = alternatives.length < all.length;

  return {
    challenge: [...new Set(alternatives.flat().map(challengeOf))].join(", "),
    async admit(exchange) {
      let refusal: HttpError | undefined;
      for (const checks of alternatives) {
        try {
          const outcome = await tryAlternative(checks, exchange.incoming);
          if (outcome === "refused") refusal ??= new HttpError(401, "The credentials were not accepted.");
          if (typeof outcome === "string") continue;
          exchange.principal = outcome.principal;
          return;
        } catch (error) {
          // One alternative's refusal, such as a missing scope, must not shut out the next.
          if (!isHttpError(error)) throw error;
          refusal = error;
        }
      }
      if (refusal ?? !allowsAnonymous) throw refusal ?? new HttpError(401, "This operation needs credentials.");
    },
  };
}
