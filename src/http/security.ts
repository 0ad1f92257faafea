import type { Api, Route, Scheme } from "../runtime/api.js";
import { decodeUtf8 } from "./bytes.js";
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
  /** Sets the exchange's principals, or rejects. */
  admit(exchange: Exchange<Request>): Promise<void>;
}

/** Stands for a credential that was sent and cannot be read. Its sender is no guest. */
const unreadable = Symbol("unreadable");

type Credential = string | typeof unreadable | undefined;

function onlyValue(field: Fields | undefined): Credential {
  if (!field) return undefined;
  const [value, ...others] = field.values;
  return typeof value === "string" && others.length === 0 && !field.children ? value : unreadable;
}

function decodeBasic(encoded: string): Credential {
  try {
    const text = decodeUtf8(Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0)));
    return text?.includes(":") ? text : unreadable;
  } catch {
    return unreadable;
  }
}

function credentialOf(incoming: Incoming, scheme: Scheme): Credential {
  switch (scheme.in) {
    case "authorization": {
      const [, word = "", credential = ""] = /^(\S+)[ \t]+(\S.*)$/s.exec(incoming.header("authorization") ?? "") ?? [];
      if (word.toLowerCase() !== scheme.scheme.toLowerCase()) return undefined;
      return word.toLowerCase() === "basic" ? decodeBasic(credential) : credential;
    }
    case "header":
      return incoming.header(scheme.name.toLowerCase());
    case "query": {
      const query = parseUrlencoded(incoming.query(), Infinity);
      return onlyValue(query && findField(query, scheme.name));
    }
    case "cookie":
      return onlyValue(findField(parseCookies(incoming.header("cookie")), scheme.name));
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

/** Every scheme of an alternative must agree. No authenticator is asked until all their credentials are there. */
async function tryAlternative<Request>(
  checks: readonly Check<Request>[],
  incoming: Incoming<Request>,
): Promise<[scheme: string, principal: unknown][] | "absent" | "incomplete" | "refused"> {
  const sent = checks.flatMap((check) => {
    const credential = credentialOf(incoming, check.scheme);
    const isSent = credential !== undefined && (credential !== "" || check.scheme.in === "connection");
    return isSent ? { check, credential } : [];
  });
  if (sent.length < checks.length) return sent.some(({ credential }) => credential !== "") ? "incomplete" : "absent";
  const principals: [string, unknown][] = [];
  for (const { check, credential } of sent) {
    const { name, scopes, authenticator } = check;
    const details = { scopes: [...scopes], request: incoming.native };
    const principal = typeof credential === "string" && (await authenticator(credential, details));
    if (!principal) return "refused";
    principals.push([name, principal]);
  }
  return principals;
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
      let isGuest = allowsAnonymous;
      for (const checks of alternatives) {
        try {
          const outcome = await tryAlternative(checks, exchange.incoming);
          if (outcome === "refused") refusal ??= new HttpError(401, "The credentials were not accepted.");
          if (outcome === "incomplete") isGuest = false;
          if (typeof outcome === "string") continue;
          exchange.principal = outcome[0]?.[1];
          exchange.principals = Object.fromEntries(outcome);
          return;
        } catch (error) {
          // One alternative's refusal, such as a missing scope, must not shut out the next.
          if (!isHttpError(error)) throw error;
          refusal = error;
        }
      }
      if (refusal ?? !isGuest) throw refusal ?? new HttpError(401, "This operation needs credentials.");
    },
  };
}
