import type { Api } from "../runtime/api.js";
import { checkFormat } from "../runtime/format.js";
import { bindHandler, checkControllers, isThenable, type Invoke } from "./controllers.js";
import { createEndpoint, type Endpoint } from "./endpoint.js";
import { Exchange } from "./exchange.js";
import type { Incoming, Outgoing } from "./messages.js";
import type { ServerOptions } from "./options.js";
import { respond } from "./response/respond.js";
import { RouteTable } from "./route-table.js";

export interface Operation<Request> extends Endpoint<Request> {
  /** Never throws or rejects. It makes a promise only if something on the way does. */
  serve(incoming: Incoming<Request>, pathValues: readonly string[]): Outgoing | Promise<Outgoing>;
}

function createOperation<Request>(endpoint: Endpoint<Request>, invoke: Invoke): Operation<Request> {
  const { guard, readInputs } = endpoint;

  function call(values: unknown[], exchange: Exchange<Request>): Outgoing | Promise<Outgoing> {
    const returned = invoke(values, exchange.incoming.native);
    if (!isThenable(returned)) return respond(endpoint, returned, exchange);
    return Promise.resolve(returned).then((value) => respond(endpoint, value, exchange));
  }

  function run(exchange: Exchange<Request>): Outgoing | Promise<Outgoing> {
    const values = readInputs(exchange);
    return Array.isArray(values) ? call(values, exchange) : values.then((read) => call(read, exchange));
  }

  return {
    ...endpoint,
    serve(incoming, pathValues) {
      const exchange = new Exchange(incoming, pathValues);
      try {
        const outgoing = guard ? guard.admit(exchange).then(() => run(exchange)) : run(exchange);
        if (!(outgoing instanceof Promise)) return outgoing;
        const finish = (settled: Outgoing): Outgoing => exchange.upload?.endWith(settled) ?? settled;
        return outgoing.then(finish, (error: unknown) => finish(endpoint.fail(error, exchange)));
      } catch (error) {
        return endpoint.fail(error, exchange);
      }
    },
  };
}

/** Joins the generated routes to their handlers. It throws where the two disagree, so that the server does not start. */
export function createService<Request>(
  api: Api,
  controllers: object,
  options: ServerOptions<Request>,
): RouteTable<Operation<Request>> {
  checkFormat(api.format);
  checkControllers(api, controllers);
  const operations = api.routes.flatMap((route) => {
    if (route.handler.kind === "express") return [];
    return createOperation(createEndpoint(api, route, options), bindHandler(api, route.handler, controllers));
  });
  return new RouteTable(operations, "exact");
}
