import type { Request } from "express";
import { decodePercents, undecodable } from "../../http/request/fields.js";
import { parameterNames } from "../../http/route-table.js";
import type { Route } from "../../runtime/api.js";

/** Makes a function that sets `req.route` and `req.params` as Express would, for loggers, tracing and middleware. */
export function routeMarker({ method, path, wildcard }: Route): (request: Request, values: readonly string[]) => void {
  const names = parameterNames(path);
  const spelled = (wildcard ? path.replace(/\{([^{}]+)\}$/, "*$1") : path).replace(/\{([^{}]+)\}/g, ":$1");
  const route = { path: spelled, methods: { [method.toLowerCase()]: true }, stack: [] };
  return (request, values) => {
    request.route = route;
    if (names.length === 0) return;
    // Those of the prefix that the routes are mounted under stay.
    const parameters = { ...request.params };
    names.forEach((name, index) => {
      const written = values[index] ?? "";
      const value = decodePercents(written);
      parameters[name] = value === undecodable ? written : value;
    });
    request.params = parameters;
  };
}
