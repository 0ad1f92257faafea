// This file and its imports run on every platform, so they use web standards alone.
import { HttpError } from "tuplewire";
import { Inputs, shout } from "../fixtures/contract/inputs.js";
import { Raw } from "../fixtures/contract/raw.js";
import { Results, SoldOut } from "../fixtures/contract/results.js";
import { PerRequest, Secured } from "../fixtures/contract/secured.js";
import { Streams } from "../fixtures/contract/streams.js";

export const streamBytes = 3_000_000;

/** A framework's middleware that notes its name in `X-Trail`, and answers 429 or throws if `X-Stop` names it. */
export type MakeMiddleware = (name: string, failure: (how: unknown) => Error | undefined) => any;

export const fetchMiddleware: MakeMiddleware = (name, failure) => async (request: Request, next: () => any) => {
  const stop = request.headers.get("x-stop");
  const error = failure(stop);
  if (error) throw error;
  const response: Response = stop === name ? new Response(null, { status: 429 }) : await next();
  response.headers.set("X-Trail", `${name};${response.headers.get("x-trail") ?? ""}`);
  return response;
};

function failure(how: unknown) {
  if (how === "refuse") return new HttpError(403, "Not from here.");
  return how === "own" ? new SoldOut("Closed.") : how === "crash" ? new Error("The limiter is down") : undefined;
}

/** The controllers and options that the contract fixture is served with. */
export function createWebParts(makeMiddleware?: MakeMiddleware) {
  let serial = 0;
  const errors: { name: string; message: string; operation: string; pointer?: string }[] = [];
  const controllers = {
    Inputs: new Inputs(),
    Raw: new Raw(),
    Results: new Results(),
    Streams: new Streams(),
    Secured: new Secured(),
    PerRequest: async () => new PerRequest(++serial),
    shout,
  };
  const byKey = (key: string) => key === "k 1" && "key holder";
  const options = {
    limits: { fileBytes: 100_000, files: 3, fields: 20, queryParameters: 50, streamBytes },
    onError: ({ code, name, message }: any, { operation, pointer }: any) =>
      errors.push({ name: code ?? name, message, operation, pointer }),
    mapError: (error: unknown) => (error instanceof SoldOut ? new HttpError(410, error.message) : undefined),
    middleware: makeMiddleware && {
      Secured_note: [makeMiddleware("first", failure), makeMiddleware("second", failure)],
      Secured: makeMiddleware("class", failure),
    },
    authenticate: {
      bearer: async (token: string) => {
        if (token === "crash") throw new Error("The session store is down");
        return token === "good" ? "ada" : undefined;
      },
      basic: (pair: string) => pair === "zoë:a:b" && "zoë",
      headerKey: byKey,
      queryKey: byKey,
      cookieKey: byKey,
      oauth: (token: string, { scopes }: { scopes: readonly string[] }) => {
        if (!scopes.includes(token)) throw new HttpError(403, `Needs ${scopes.join()}.`);
        return true;
      },
    },
  };
  const observe = () => {
    const { produced, waiters, ended } = controllers.Streams;
    return { errors, produced, waiters, ended, taken: controllers.Raw.taken };
  };
  const forget = () => {
    errors.length = controllers.Raw.taken = 0;
    controllers.Streams.ended = undefined;
  };
  return { controllers, options, errors, observe, forget };
}
