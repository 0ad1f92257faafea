import type { FastifyRequest } from "fastify";
import { decodePercents, undecodable } from "../../http/request/fields.js";
import { parameterNames, RouteTable, segmentsOf } from "../../http/route-table.js";
import type { Route } from "../../runtime/api.js";

/** A route's path in the terms of Fastify's router. */
export interface FastifyPath {
  readonly url: string;
  /** The parameters from left to right, percent-encoded. Fastify also matches empty ones; then it gives nothing. */
  valuesOf(request: FastifyRequest): readonly string[] | undefined;
  /** Gives `request.params` the names that Fastify cannot spell. It is there only if the path has any. */
  readonly addNames: ((request: FastifyRequest) => void) | undefined;
}

type Parameters = Record<string, string | undefined>;

/** Fastify decodes a path before it matches it, all but the characters that `decodeURI` leaves. */
function fixedText(text: string): string {
  return (decodePercents(text) === undecodable ? text : decodeURI(text)).replaceAll(":", "::");
}

export function fastifyPath(route: Route, prefix: string): FastifyPath {
  const names = parameterNames(route.path);
  const keys = names.map((name, index) => {
    if (route.wildcard && index === names.length - 1) return "*";
    return /^[\w$]+$/.test(name) ? name : `_${index}`;
  });
  const [start = "", ...texts] = route.path.split(/\{[^{}]+\}/).map(fixedText);
  const spelled = texts.map((text, index) => {
    const key = keys[index] ?? "";
    if (key === "*") return key;
    // A name ends only at these characters or at a pattern, and without one, a segment is cut elsewhere than we cut it.
    const isAlone = [index, index + 1].every((at) => at === 0 || at === keys.length || texts[at - 1]?.includes("/"));
    return isAlone && /^(?:[/.-]|$)/.test(text) ? `:${key}${text}` : `:${key}([^]+)${text}`;
  });

  const own = new RouteTable([{ route }], "exact");
  const mount = new RegExp(`^(?:/+[^/]+){${segmentsOf(prefix).length}}`);
  /** Once decoded, a comma, dash or dot inside a value looks like one between two. */
  const asSent = ({ url }: FastifyRequest): readonly string[] | undefined =>
    /%2[c-e]/i.test(url) ? own.find(route.method, url.replace(mount, "").replace(/[?#].*/s, ""))?.values : undefined;

  return {
    url: start + spelled.join(""),
    valuesOf(request) {
      if (keys.length === 0) return keys;
      const values = keys.map((key) => (request.params as Parameters)[key] ?? "");
      if (values.includes("")) return undefined;
      if (!request.url.includes("%")) return values;
      return asSent(request) ?? values.map((value) => value.replaceAll("%", "%25"));
    },
    addNames: keys.every((key, index) => key === names[index])
      ? undefined
      : (request) => {
          const parameters = request.params as Parameters;
          names.forEach((name, index) => (parameters[name] = parameters[keys[index] ?? name]));
        },
  };
}
