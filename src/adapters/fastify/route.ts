// One operation in Fastify's lifecycle. Middleware is `onRequest`; the authenticator and the checks are `preParsing`,
// so that no stranger's body is read and later hooks find `request.body`; the controller is the handler.
import type { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply, FastifyRequest, onRequestHookHandler, RouteOptions } from "fastify";
import { Exchange } from "../../http/exchange.js";
import { HttpError } from "../../http/http-error.js";
import type { Outgoing } from "../../http/messages.js";
import { isBodyPart } from "../../http/request/inputs.js";
import type { Operation } from "../../http/service.js";
import { NodeIncoming } from "../node/incoming.js";
import { hasCode, Replay } from "./parsers.js";
import { fastifyPath, type FastifyPath } from "./path.js";
import { send } from "./send.js";

const preparedKey = Symbol("prepared");

type Prepared = FastifyRequest & {
  [preparedKey]?: { exchange: Exchange<FastifyRequest>; values: unknown[] } | undefined;
};
type Steps = Pick<RouteOptions, "preParsing" | "handler">;

class FastifyIncoming extends NodeIncoming<FastifyRequest> {
  readonly prefersText = true;
  /** The body, if it was read whole. */
  bytes: Uint8Array | undefined;

  constructor(reply: FastifyReply, payload?: Readable) {
    super(reply.request, reply.request.raw, reply.raw, payload);
  }

  override async readBody(limit: number): Promise<Uint8Array> {
    return (this.bytes = await super.readBody(limit));
  }
}

function deliver(reply: FastifyReply, outgoing: Outgoing | Promise<Outgoing>): void {
  if (!(outgoing instanceof Promise)) return send(reply, outgoing);
  outgoing.then((settled) => send(reply, settled)).catch((error: unknown) => reply.raw.destroy(error as Error));
}

/** An open route with no body has nothing to do early. */
function inOneStep(operation: Operation<FastifyRequest>, path: FastifyPath): Steps {
  return {
    handler(request, reply) {
      const pathValues = path.valuesOf(request);
      if (pathValues) deliver(reply, operation.serve(new FastifyIncoming(reply), pathValues));
      else reply.callNotFound();
    },
  };
}

function inTwoSteps(operation: Operation<FastifyRequest>, path: FastifyPath, bodyIndex: number): Steps {
  return {
    preParsing(request: Prepared, reply, payload, done) {
      const pathValues = path.valuesOf(request);
      if (!pathValues) {
        reply.callNotFound();
        return;
      }
      const incoming = new FastifyIncoming(reply, payload);
      const exchange = new Exchange(incoming, pathValues);
      const proceed = (values: unknown[] | Outgoing): void => {
        if (!Array.isArray(values)) return send(reply, values);
        // A later hook may answer in the handler's place, and then nobody reads the rest.
        if (exchange.upload) reply.raw.once("close", () => request[preparedKey]?.exchange.upload?.cancel());
        request[preparedKey] = { exchange, values };
        if (bodyIndex < 0) return done(null, payload);
        request.body = values[bodyIndex];
        done(null, new Replay(request, incoming.bytes));
      };
      operation.prepare(exchange).then(proceed).catch(done);
    },
    handler(request: Prepared, reply) {
      const prepared = request[preparedKey];
      request[preparedKey] = undefined;
      if (!prepared) throw new Error("A plugin has removed the route's preParsing hook, which checks the request.");
      deliver(reply, operation.answer(prepared.exchange, prepared.values));
    },
  };
}

export function addRoute(
  scope: FastifyInstance,
  operation: Operation<FastifyRequest>,
  middleware: readonly onRequestHookHandler[],
): void {
  const { route, guard } = operation;
  const path = fastifyPath(route, scope.prefix);
  const bodyIndex = route.inputs.findIndex(isBodyPart);
  const naming: onRequestHookHandler = (request, _reply, done) => {
    path.addNames?.(request);
    done();
  };
  scope.route({
    method: route.method,
    url: path.url,
    onRequest: path.addNames ? [naming, ...middleware] : [...middleware],
    ...((guard ?? bodyIndex >= 0) ? inTwoSteps(operation, path, bodyIndex) : inOneStep(operation, path)),
    /** What a hook throws is the app's to answer, unless it is an `HttpError` or `mapError` knows it. */
    errorHandler(error, request, reply) {
      const isUnreadable = hasCode(error, "FST_ERR_CTP_INVALID_MEDIA_TYPE");
      const thrown: unknown = isUnreadable ? new HttpError(415, "The Content-Type is malformed.") : error;
      const outgoing = operation.refuse(thrown, new Exchange(new FastifyIncoming(reply), []));
      if (outgoing) {
        send(reply, outgoing);
        return undefined;
      }
      // Fastify passes only an `Error` on to the next handler.
      if (thrown instanceof Error) throw thrown;
      const appHandler: (...given: [unknown, FastifyRequest, FastifyReply]) => unknown = scope.errorHandler;
      return appHandler(error, request, reply);
    },
  });
}
