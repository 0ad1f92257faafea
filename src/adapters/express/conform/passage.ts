import type { NextFunction, Request, Response } from "express";
import { Exchange } from "../../../http/exchange.js";
import type { Observer } from "../../../http/observe/observer.js";
import { parameterNames } from "../../../http/route-table.js";
import type { Route } from "../../../runtime/api.js";
import { parserRefusal } from "../parser-errors.js";
import { send } from "../send.js";
import type { Contract } from "./contract.js";
import { Delivery, type Moment } from "./delivery.js";
import type { Candidate, Identifier, Position, Verdict } from "./identify.js";
import { functionsOf, isBodyParser, type Layer } from "./layers.js";
import { PeekingIncoming } from "./peek-body.js";
import { enforceResponse, observeResponse } from "./response.js";

/** What the requests to one `conform` share. */
export interface Setting {
  readonly identifier: Identifier;
  readonly contracts: ReadonlyMap<Route, Contract>;
  readonly observer: Observer | undefined;
  readonly isOwnLayer: (layer: Layer) => boolean;
}

const noNews: Verdict = { guarded: [], main: undefined };

/** One request's way through the app, on which it may meet more than one documented route. */
export class Passage {
  readonly #setting: Setting;
  readonly #request: Request;
  readonly #response: Response;
  readonly #incoming: PeekingIncoming;
  readonly #prefix: string;
  /** By each rule that the request has passed, the principal. */
  readonly #principals = new Map<string, unknown>();
  #delivery: Delivery | undefined;
  #parsers = new Set<Layer>();
  /** The functions of the route that the request was last given to. */
  #functions: readonly Layer[] = [];
  #address: string | undefined;
  #shownRule: string | undefined;
  #isResponseTaken = false;

  constructor(setting: Setting, request: Request, response: Response) {
    this.#setting = setting;
    this.#request = request;
    this.#response = response;
    this.#incoming = new PeekingIncoming(request, response);
    this.#prefix = request.baseUrl;
  }

  /** Acts at once for the route that Express will probably pick, so that later middleware sees a checked request. */
  start(next: NextFunction): void {
    this.#proceed(this.#lookAhead(), false, next, next);
  }

  /** The guard that counts: it goes by the layer that really runs, wherever the request has been before. */
  before(layer: Layer, run: (next: NextFunction) => void, next: NextFunction): void {
    const { survey } = this.#setting.identifier;
    const handled = survey.handledBy(layer);
    const isMounted = !layer.route && survey.residentsOf(layer).length > 0;
    const { guarded, main } = layer.route || isMounted ? this.#arrive(layer) : this.#pass(layer);
    const isHandler = isMounted || handled.length > 0 || layer === this.#functions.at(-1);
    const go = (): void => {
      if (layer.route && main !== null) this.#delivery?.giveParameters();
      run(this.#parsers.delete(layer) ? (error?: unknown) => this.#afterParser(error, next) : next);
    };
    this.#proceed({ guarded: handled.length > 0 ? [...handled, ...guarded] : guarded, main }, isHandler, go, next);
  }

  #position(): Position {
    const { method, baseUrl, path } = this.#request;
    return { method, path: baseUrl + path, base: baseUrl, prefix: this.#prefix };
  }

  /** Nothing, unless the method or the path is new. */
  #lookAhead(): Verdict {
    const position = this.#position();
    const address = `${position.method} ${position.path.replace(/\/$/, "")}`;
    if (address === this.#address) return noNews;
    this.#address = address;
    const forecast = this.#setting.identifier.ahead(position, this.#setting.isOwnLayer);
    this.#parsers = new Set(forecast.parsers);
    return forecast;
  }

  #pass(layer: Layer): Verdict {
    return this.#functions.includes(layer) ? noNews : this.#lookAhead();
  }

  #arrive(layer: Layer): Verdict {
    const { identifier, isOwnLayer } = this.#setting;
    const position = this.#position();
    this.#functions = layer.route ? functionsOf(layer.route, position.method) : [layer];
    // Express also takes a HEAD request through the routes that have no function for it.
    if (this.#functions.length === 0) return noNews;
    const forecast = this.#lookAhead();
    const verdict = identifier.at(layer, position, isOwnLayer);
    if (verdict.main !== undefined) this.#parsers.clear();
    for (const parser of this.#functions.filter(isBodyParser)) this.#parsers.add(parser);
    return verdict.main === undefined ? { ...verdict, main: forecast.main } : verdict;
  }

  #proceed({ guarded, main }: Verdict, isHandler: boolean, go: () => void, fail: NextFunction): void {
    if (main !== undefined) this.#turnTo(main);
    const moment = { isHandler, isParserAhead: this.#parsers.size > 0 };
    const secured = guarded.flatMap((route) => this.#setting.contracts.get(route) ?? []).filter(({ guard }) => guard);
    if (secured.some(({ rule }) => !this.#principals.has(rule)) || this.#delivery?.isDue(moment)) {
      this.#admit(secured, moment)
        .then((isAdmitted) => isAdmitted && go())
        .catch(fail);
    } else {
      this.#showPrincipal(secured);
      go();
    }
  }

  async #admit(secured: readonly Contract[], moment: Moment): Promise<boolean> {
    const delivery = this.#delivery;
    const exchange = delivery?.exchange ?? new Exchange(this.#incoming, []);
    let judge: Contract | undefined;
    try {
      for (judge of secured) {
        if (this.#principals.has(judge.rule)) continue;
        exchange.principal = undefined;
        await judge.guard?.admit(exchange);
        this.#principals.set(judge.rule, exchange.principal);
      }
      this.#showPrincipal(secured);
      judge = delivery?.contract;
      if (delivery?.isDue(moment)) await delivery.advance(moment);
      return true;
    } catch (error) {
      if (!judge) throw error;
      send(this.#response, judge.fail(error, exchange));
      return false;
    }
  }

  #showPrincipal(secured: readonly Contract[]): void {
    const own = secured.find((contract) => contract === this.#delivery?.contract) ?? secured[0];
    if (!own || own.rule === this.#shownRule) return;
    this.#shownRule = own.rule;
    this.#response.locals.principal = this.#principals.get(own.rule);
  }

  #turnTo(candidate: Candidate | null): void {
    const { contracts, observer } = this.#setting;
    const contract = candidate && contracts.get(candidate.route);
    const values = candidate ? this.#valuesOf(candidate) : [];
    const current = this.#delivery;
    if (current?.contract === contract && current?.exchange.pathValues.join("/") === values.join("/")) return;
    current?.withdraw();
    this.#delivery = contract ? new Delivery(contract, new Exchange(this.#incoming, values), observer) : undefined;
    if (!contract || this.#isResponseTaken) return;
    this.#isResponseTaken = true;
    if (observer) observeResponse(this.#response, () => this.#delivery, observer);
    else enforceResponse(this.#response, () => this.#delivery);
  }

  /** Express takes a few URLs for a route that its documented path does not cover, and then has the values itself. */
  #valuesOf({ route, values }: Candidate): readonly string[] {
    return (
      values ?? parameterNames(route.path).map((name) => encodeURIComponent(String(this.#request.params[name] ?? "")))
    );
  }

  /** A body that the app's parser could not read gets the documented answer. What `verify` throws stays the app's. */
  #afterParser(error: unknown, next: NextFunction): void {
    const delivery = this.#delivery;
    const refusal =
      delivery?.contract.readHead &&
      parserRefusal(error, delivery.contract, delivery.exchange.pathValues, this.#response);
    if (!refusal) return next(error);
    refusal
      .then((refused) => {
        if (!this.#setting.observer) return send(this.#response, delivery.contract.fail(refused, delivery.exchange));
        delivery.refuse(refused);
        next(error);
      })
      .catch(next);
  }
}
