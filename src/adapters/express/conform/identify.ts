// Decides, for a layer that is about to run, whose guards the request must have passed. In doubt, that is all of them.
import { RouteTable } from "../../../http/route-table.js";
import type { Route } from "../../../runtime/api.js";
import { functionsOf, isBodyParser, matchOf, takesEveryMethod, type ExpressRoute, type Layer } from "./layers.js";
import { documentedOutline, isAlike, isNarrower, mayFit, textOutline, type Head, type Outline } from "./outline.js";
import type { Survey } from "./survey.js";
import { walk } from "./walk.js";

/** Where a request is in the app. */
export interface Position {
  readonly method: string;
  /** The whole path, as rewritten so far. */
  readonly path: string;
  /** What the mounts have taken of it. */
  readonly base: string;
  /** What they had taken at `conform`. A documented path may be written with or without it. */
  readonly prefix: string;
}

export interface Candidate {
  readonly route: Route;
  /** The path's parameters, if the URL is one of the documented path. */
  readonly values?: readonly string[];
}

export interface Verdict {
  readonly guarded: readonly Route[];
  /** The route whose types apply from here on: null for none, and undefined if this layer does not tell. */
  readonly main: Candidate | null | undefined;
}

export interface Forecast extends Verdict {
  /** The body parsers on the way to the handler. */
  readonly parsers: readonly Layer[];
}

function routesOf(candidates: readonly Candidate[]): Route[] {
  return candidates.map(({ route }) => route);
}

export class Identifier {
  readonly survey: Survey;
  readonly #outlines: ReadonlyMap<Route, Outline>;
  readonly #table: RouteTable<{ readonly route: Route }>;
  readonly #namesakes = new WeakMap<ExpressRoute, readonly (readonly [route: Route, head: Outline])[]>();

  constructor(survey: Survey, routes: readonly Route[]) {
    this.survey = survey;
    this.#outlines = new Map(routes.map((route) => [route, documentedOutline(route.path)]));
    this.#table = new RouteTable(
      routes.map((route) => ({ route })),
      "loose",
    );
  }

  /** For a route of the app, or a middleware that stands for one. */
  at(layer: Layer, position: Position, isOwnGuard: (layer: Layer) => boolean): Verdict {
    const byUrl = this.#byUrl(position);
    const verdict = this.#judge(layer, position, byUrl);
    if (verdict.main !== undefined) return verdict;
    return { ...verdict, guarded: [...verdict.guarded, ...this.ahead(position, isOwnGuard).guarded] };
  }

  /** For the route that Express will probably pick behind `conform`. Middleware on the way may act on the result. */
  ahead(position: Position, isOwnGuard: (layer: Layer) => boolean): Forecast {
    const byUrl = this.#byUrl(position);
    const [best] = byUrl;
    const parsers: Layer[] = [];
    if (!best) return { guarded: [], main: null, parsers };
    const sent = position.path.match(/\/*[^/]+/g) ?? [];
    let isBehind = false;
    for (const { layer, head, rest } of walk(this.survey.root, position.path)) {
      const { route } = layer;
      if (!isBehind) isBehind = isOwnGuard(layer);
      else if (route ? matchOf(layer, rest) : this.survey.residentsOf(layer).length > 0) {
        const functions = route ? functionsOf(route, position.method) : [layer];
        if (functions.length === 0) continue;
        parsers.push(...functions.filter(isBodyParser));
        const verdict = this.#judge(layer, { ...position, base: sent.slice(0, head.length).join("") }, byUrl, head);
        if (verdict.main !== undefined) return { ...verdict, parsers };
      } else if (isBodyParser(layer)) parsers.push(layer);
    }
    return { guarded: routesOf(this.#isSpelledExactly(best.route, position) ? [best] : byUrl), main: best, parsers };
  }

  /** The most specific comes first. */
  #byUrl({ method, path, prefix }: Position): Candidate[] {
    const paths = prefix !== "" && path.startsWith(prefix) ? [path.slice(prefix.length) || "/", path] : [path];
    return paths
      .flatMap((each) => this.#table.findAll(method, each))
      .map(({ target, values }) => ({ route: target.route, values }));
  }

  #outlineOf(route: Route): Outline {
    return this.#outlines.get(route) ?? [];
  }

  /** A wildcard takes as many segments as the request has left. */
  #spanOf(route: Route, position: Position): Outline {
    const rest = route.wildcard
      ? this.#byUrl(position)
          .find((found) => found.route === route)
          ?.values?.at(-1)
      : "";
    return [
      ...this.#outlineOf(route),
      ...textOutline(rest ?? "")
        .slice(1)
        .map(() => "{}"),
    ];
  }

  /** If so, neither the app's case setting nor its way to cut a segment can send the request elsewhere. */
  #isSpelledExactly(route: Route, { path }: Position): boolean {
    const outline = this.#outlineOf(route);
    const sent = textOutline(path).slice(-outline.length);
    return !route.wildcard && outline.every((segment, index) => segment === "{}" || segment === sent[index]);
  }

  /** The documented routes that end as an Express route does, and whose start could be what its mounts have taken. */
  #byDeclaration(own: ExpressRoute, { base, prefix }: Position): Route[] {
    const namesakes =
      this.#namesakes.get(own) ??
      this.survey
        .outlinesOf(own)
        .flatMap((tail) =>
          [...this.#outlines]
            .filter(([, outline]) => outline.length >= tail.length && isAlike(tail, outline))
            .map(([route, outline]) => [route, outline.slice(0, outline.length - tail.length)] as const),
        );
    this.#namesakes.set(own, namesakes);
    if (namesakes.length === 0) return [];
    const heads = (base.startsWith(prefix) ? [base.slice(prefix.length), base] : [base]).map(textOutline);
    return namesakes.filter(([, head]) => heads.some((sent) => mayFit(sent, head))).map(([route]) => route);
  }

  /** Each way in which a route can be declared, as far as the survey sees its mounts. */
  #declaredPaths(layer: Layer, own: ExpressRoute, { base, path }: Position, known?: Head): Head[] {
    const sent = textOutline(path);
    const { length } = textOutline(base);
    const stops = known
      ? []
      : [...walk(this.survey.root, path)].filter((stop) => stop.layer === layer && stop.head.length === length);
    const heads = known ? [known] : stops.length > 0 ? stops.map(({ head }) => head) : [[]];
    const tails = this.survey.outlinesOf(own).filter((tail) => mayFit(sent.slice(length), tail));
    return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));
  }

  #judge(layer: Layer, position: Position, byUrl: readonly Candidate[], head?: Head): Verdict {
    const { survey } = this;
    const { route: own } = layer;
    const { method } = position;
    const isServed = (route: Route): boolean =>
      route.method === method || (route.method === "GET" && method === "HEAD");
    const hasOwnHead = method === "HEAD" && own?.methods.head && !takesEveryMethod(own, method);
    const served = survey.residentsOf(layer).filter(isServed);
    const exact = served.filter((route) => route.method === method);
    const residents = hasOwnHead && exact.length > 0 ? exact : served;
    const alike = own ? this.#byDeclaration(own, position).filter(isServed) : [];
    const suspects = [
      ...byUrl,
      ...alike.filter((route) => !routesOf(byUrl).includes(route)).map((route): Candidate => ({ route })),
    ];

    const isHomeless = ({ route }: Candidate): boolean => survey.homesOf(route).length === 0;
    const fitting = suspects.filter(({ route }) => residents.includes(route));
    const strangers = suspects.filter(
      (suspect) => !fitting.includes(suspect) && (residents.length === 0 || isHomeless(suspect)),
    );
    const declared = own && strangers.length > 0 ? this.#declaredPaths(layer, own, position, head) : [];
    const isOwnCase = ({ route }: Candidate): boolean =>
      declared.length > 0 && declared.every((path) => isNarrower(path, this.#spanOf(route, position)));
    const left = strangers.filter((stranger) => !isOwnCase(stranger));

    if (residents.length > 0) {
      // Under a path that is not documented, the handler keeps its guard, and its values are left as they are.
      return {
        guarded: [...(fitting.length > 0 ? routesOf(fitting) : residents), ...routesOf(left)],
        main: fitting[0] ?? null,
      };
    }
    const same = left.find(({ route }) => alike.includes(route));
    if (same ?? left.length === 0) return { guarded: routesOf(left), main: same ?? null };
    if (!survey.sees(layer)) return { guarded: routesOf(left), main: undefined };
    return { guarded: own && !takesEveryMethod(own, method) ? routesOf(left.filter(isHomeless)) : [], main: undefined };
  }
}
