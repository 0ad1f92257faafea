import { HttpError } from "tuplewire";
import { Inputs, shout } from "../fixtures/contract/inputs.js";
import { Results } from "../fixtures/contract/results.js";
import { PerRequest, Secured } from "../fixtures/contract/secured.js";
import { Streams } from "../fixtures/contract/streams.js";
import type { Client } from "./checked-client.js";
import type { Running } from "./server.js";

/** The controllers and options that the contract fixture is served with. */
export function createParts() {
  let serial = 0;
  const errors: { error: any; operation: string; pointer?: string }[] = [];
  const controllers = {
    Inputs: new Inputs(),
    Results: new Results(),
    Streams: new Streams(),
    Secured: new Secured(),
    PerRequest: async () => new PerRequest(++serial),
    shout,
  };
  const byKey = (key: string) => key === "k 1" && "key holder";
  const options = {
    limits: { fileBytes: 100_000, files: 3, fields: 20, queryParameters: 50 },
    onError: (error: unknown, { operation, pointer }: any) => errors.push({ error, operation, pointer }),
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
  return { controllers, options, errors };
}

/** What each part of the contract suite works on. It is filled in before the first test. */
export interface Subject extends ReturnType<typeof createParts> {
  client: Client;
  server: Running;
  /** The server's address and the prefix that the routes are under. */
  base: string;
}
