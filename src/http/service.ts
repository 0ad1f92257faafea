import type { Api } from "../runtime/api.js";
import { checkApi } from "./arguments.js";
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
  /** The first half of `serve`, for a framework with steps of its own between: the handler's values, or a refusal. */
  prepare(exchange: Exchange<Request>): Promise<unknown[] | Outgoing>;
  /** The second half. */
  answer(exchange: Exchange<Request>, values: unknown[]): Outgoing | Promise<Outgoing>;
}

function createOperation<Request>(endpoint: Endpoint<Request>, invoke: Invoke): Operation<Request> {
  const { guard, readInputs } = endpoint;

  function finish(outgoing: Outgoing, exchange: Exchange<Request>): Outgoing {
    return exchange.upload ? exchange.upload.endWith(outgoing) : outgoing;
  }

  function fail(error: unknown, exchange: Exchange<Request>): Outgoing {
    return finish(endpoint.fail(error, exchange), exchange);
  }

  function read(exchange: Exchange<Request>): unknown[] | Promise<unknown[]> {
    return guard ? guard.admit(exchange).then(() => readInputs(exchange)) : readInputs(exchange);
  }

  function answer(exchange: Exchange<Request>, values: unknown[]): Outgoing | Promise<Outgoing> {
    try {
      const returned = invoke(values, exchange.incoming.native);
      const outgoing = isThenable(returned)
        ? Promise.resolve(returned).then((value) => respond(endpoint, value, exchange))
        : respond(endpoint, returned, exchange);
      if (!(outgoing instanceof Promise)) return finish(outgoing, exchange);
      return outgoing.then(
        (settled) => finish(settled, exchange),
        (error: unknown) => fail(error, exchange),
      );
    } catch (error) {
      return fail(error, exchange);
    }
  }

  return {
    ...endpoint,
    answer,
    async prepare(exchange) {
      try {
        return await read(exchange);
      } catch (error) {
        return fail(error, exchange);
      }
    },
    serve(incoming, pathValues) {
      const exchange = new Exchange(incoming, pathValues);
      try {
        const values = read(exchange);
        if (Array.isArray(values)) return answer(exchange, values);
        return values.then(
          (settled) => answer(exchange, settled),
          (error: unknown) => fail(error, exchange),
        );
      } catch (error) {
        return fail(error, exchange);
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
  checkApi(api);
  checkControllers(api, controllers);
  const operations = api.routes.flatMap((route) => {
    if (route.handler.kind === "express") return [];
    return createOperation(createEndpoint(api, route, options), bindHandler(api, route.handler, controllers));
  });
  return new RouteTable(operations, "exact");
}
