import type { Request } from "express";
import type { Exchange } from "../../../http/exchange.js";
import type { Observer } from "../../../http/observe/observer.js";
import type { Contract } from "./contract.js";

/** What is about to run. */
export interface Moment {
  readonly isHandler: boolean;
  readonly isParserAhead: boolean;
}

type Part = "path" | "query" | "body";

/** What `express.raw()` and `express.text()` leave. A signature check that needs it comes before the handler. */
function isUnparsed(body: unknown): boolean {
  return typeof body === "string" || body instanceof Uint8Array;
}

function setOwn(request: Request, key: "query" | "body", value: unknown): void {
  Object.defineProperty(request, key, { value, configurable: true, enumerable: true, writable: true });
}

/**
 * Checks the inputs of one route for one request, and puts them in `req`; an observer is only told of them. Each part
 * is delivered as early as it can be, so that middleware sees what the handler will, but the body waits for the app's
 * own parser.
 */
export class Delivery {
  readonly contract: Contract;
  readonly exchange: Exchange<Request>;
  /** While observing: enforcing would have answered by now, so nothing that follows counts. */
  isRefused = false;
  readonly #request: Request;
  readonly #observer: Observer | undefined;
  readonly #values = new Map<Part, unknown>();
  #state: "new" | "waiting" | "read" | "done" = "new";
  #hasShownParameters = false;
  #undo: (() => void)[] = [];

  constructor(contract: Contract, exchange: Exchange<Request>, observer: Observer | undefined) {
    this.contract = contract;
    this.exchange = exchange;
    this.#request = exchange.incoming.native;
    this.#observer = observer;
  }

  isDue(moment: Moment): boolean {
    if (this.#state === "waiting") return this.#isBodyReady(moment);
    return this.#state === "new" || (this.#state === "read" && moment.isHandler);
  }

  /** Rejects with the refusal, where the request is not valid. */
  async advance(moment: Moment): Promise<void> {
    try {
      if (this.#state === "new" && !this.#isBodyReady(moment)) await this.#readHead();
      else if (this.#state !== "read") await this.#readAll();
      if (this.#state === "read" && (moment.isHandler || !this.#mayYetBeParsed())) this.#giveBody();
      else if (this.#state === "read" && !this.#observer) this.#lendBody();
    } catch (error) {
      if (!this.#observer) throw error;
      this.refuse(error);
    }
  }

  /** While observing, notes what enforcing would answer. */
  refuse(error: unknown): void {
    if (!this.isRefused) this.#observer?.refused(this.contract.route.id, "body", error);
    this.isRefused = true;
    this.#state = "done";
  }

  /** Express makes `params` anew for each route. */
  giveParameters(): void {
    const converted = this.#values.get("path");
    const { params } = this.#request;
    if (!this.#observer) Object.assign(params, converted);
    else if (converted && !this.#hasShownParameters && !this.isRefused)
      this.#show("path", params, { ...params, ...converted });
    this.#hasShownParameters = true;
  }

  /** The request has gone on to another route, which gets it as it was. */
  withdraw(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }

  #isBodyReady({ isHandler, isParserAhead }: Moment): boolean {
    if (isHandler || !this.contract.readHead) return true;
    return this.#request.readableEnded ? !isUnparsed(this.#request.body) : !isParserAhead;
  }

  #mayYetBeParsed(): boolean {
    return this.#values.has("body") && !this.#request.readableEnded;
  }

  async #readHead(): Promise<void> {
    try {
      this.#take(await this.contract.readHead?.(this.exchange), ["path", "query"]);
      this.#state = "waiting";
    } catch (error) {
      // One answer lists every fault, those of the body too.
      await this.#readAll();
      throw error;
    }
  }

  async #readAll(): Promise<void> {
    const read = this.#request.readableEnded ? this.contract.readParsed : this.contract.readInputs;
    this.#take(await read(this.exchange), this.#state === "new" ? ["path", "query", "body"] : ["body"]);
    this.#state = "read";
  }

  #take(values: readonly unknown[] | undefined, parts: readonly Part[]): void {
    this.contract.route.inputs.forEach((input, index) => {
      const part = parts.find((name) => name === ("in" in input ? input.in : input.kind));
      if (part) this.#values.set(part, values?.[index]);
      if (part === "query") this.#replace("query", values?.[index] ?? {});
    });
  }

  #giveBody(): void {
    this.#state = "done";
    if (!this.#values.has("body")) return;
    if (this.#observer ?? !this.#mayYetBeParsed()) this.#replace("body", this.#values.get("body"));
    else this.#lendBody();
  }

  /**
   * Sets a body that no parser has taken yet. One that was not foreseen still runs, with its `verify`, and its result
   * gives way to the checked one, unless it is the raw form that a signature check is about to read.
   */
  #lendBody(): void {
    const request = this.#request;
    const checked = this.#values.get("body");
    const undoCount = this.#undo.length;
    this.#replace("body", checked);
    let current = checked;
    Object.defineProperty(request, "body", {
      get: () => current,
      set: (value: unknown) => {
        current = value;
        if (!request.readableEnded || isUnparsed(value)) return;
        setOwn(request, "body", checked);
        this.#undo[undoCount] = () => setOwn(request, "body", value);
        this.#state = "done";
      },
    });
  }

  #replace(part: "query" | "body", value: unknown): void {
    const request = this.#request;
    if (this.#observer) return this.#show(part, request[part], value);
    const before = Object.getOwnPropertyDescriptor(request, part);
    // Express 5 has a getter for the query.
    setOwn(request, part, value);
    this.#undo.push(() =>
      before ? Object.defineProperty(request, part, before) : Reflect.deleteProperty(request, part),
    );
  }

  #show(part: Part, before: unknown, after: unknown): void {
    this.#observer?.converted(this.contract.route.id, part, before, after);
  }
}
