import { NodeResults } from "../fixtures/contract/node-results.js";
import { checkedClient, type Client } from "./checked-client.js";
import { createWebParts, type MakeMiddleware } from "./web-parts.js";

export function createParts(makeMiddleware?: MakeMiddleware) {
  const parts = createWebParts(makeMiddleware);
  return { ...parts, controllers: { ...parts.controllers, NodeResults: new NodeResults() } };
}

export type Parts = ReturnType<typeof createParts>;
type Observed = ReturnType<Parts["observe"]>;

/** A server of the contract fixture under `/v1`, in this process or another. */
export interface Served {
  port: number;
  document: unknown;
  /** What the controllers and `onError` have seen since `forget`. */
  observe(): Observed | Promise<Observed>;
  forget(): unknown;
  close(): unknown;
}

/** What each part of the contract suite works on. It is filled in before the first test. */
export interface Subject extends Served {
  client: Client;
  /** The server's address and the prefix that the routes are under. */
  base: string;
}

export function contract(name: string, parts: ((subject: Subject) => void)[], start: () => Promise<Served>) {
  describe(`the contract on ${name}`, () => {
    const subject = {} as Subject;
    before(async () => {
      Object.assign(subject, await start());
      subject.base = `http://127.0.0.1:${subject.port}/v1`;
      subject.client = checkedClient(subject.base, subject.document);
    });
    beforeEach(() => subject.forget());
    after(() => subject.close?.());
    for (const part of parts) describe(part.name, () => part(subject));
  });
}
