import type { Route } from "../runtime/api.js";

export interface Match<Target> {
  readonly target: Target;
  /** The path's parameters from left to right, still percent-encoded. */
  readonly values: readonly string[];
}

interface Branch<Target> {
  readonly fixed: Map<string, Branch<Target>>;
  /** By the text around a segment's parameters, the longest first; a lone parameter has `["", ""]`. */
  readonly variable: { readonly texts: readonly string[]; readonly branch: Branch<Target> }[];
  readonly methods: Map<string, Target>;
  /** Where a wildcard leads, which takes all that is left. */
  rest?: Branch<Target>;
}

const parameterPattern = /\{[^{}]+\}/g;

export function parameterNames(path: string): string[] {
  return Array.from(path.matchAll(parameterPattern), ([written]) => written.slice(1, -1));
}

export function segmentsOf(path: string): string[] {
  return path.split("/").filter((segment) => segment !== "");
}

function emptyBranch<Target>(): Branch<Target> {
  return { fixed: new Map(), variable: [], methods: new Map() };
}

/** Fixed text as a client sends it, whether the route spells it `größe` or `gr%C3%B6%C3%9Fe`. */
function escaped(text: string): string {
  return encodeURI(text).replace(/%25(?=[\da-f]{2})/gi, "%");
}

/** Cuts from the right, so `{name}.{type}` reads `a.tar.gz` as `a.tar` and `gz`. Unlike a pattern, it never backtracks. */
function cut(segment: string, folded: string, texts: readonly string[]): string[] | undefined {
  const [first = "", last = ""] = [texts[0], texts.at(-1)];
  if (!folded.startsWith(first) || !folded.endsWith(last)) return undefined;
  const values: string[] = [];
  let end = segment.length - last.length;
  for (let index = texts.length - 2; index >= 0; index--) {
    const text = texts[index] ?? "";
    const found = index === 0 ? 0 : folded.lastIndexOf(text, end - text.length - 1);
    if (found < 0 || found + text.length >= end) return undefined;
    values.unshift(segment.slice(found + text.length, end));
    end = found;
  }
  return values;
}

/**
 * Finds routes in a time that depends on the path alone, a fixed segment before a parameter before a wildcard.
 * A `loose` table matches all that Express may: any case and any number of slashes.
 *
 * Fixed text is never decoded, or `/%61dmin` would reach a route past the app's own `app.use("/admin", guard)`.
 */
export class RouteTable<Target extends { readonly route: Route }> {
  readonly targets: readonly Target[];
  readonly #root = emptyBranch<Target>();
  readonly #withoutParameters = new Map<string, Branch<Target>>();
  readonly #loose: boolean;

  constructor(targets: readonly Target[], mode: "exact" | "loose") {
    this.targets = targets;
    this.#loose = mode === "loose";
    for (const target of targets) {
      const { method, path, wildcard } = target.route;
      const segments = segmentsOf(path).slice(0, wildcard ? -1 : undefined);
      const last = segments.reduce((parent, segment) => this.#grow(parent, segment), this.#root);
      const branch = wildcard ? (last.rest ??= emptyBranch()) : last;
      branch.methods.set(method, target);
      if (parameterNames(path).length === 0) this.#withoutParameters.set(path, branch);
    }
  }

  find(method: string, path: string): Match<Target> | undefined {
    const target = this.#withoutParameters.get(path)?.methods.get(method);
    return target ? { target, values: [] } : this.findAll(method, path)[0];
  }

  /** The most specific comes first. */
  findAll(method: string, path: string): Match<Target>[] {
    const found: Match<Target>[] = [];
    this.#visit(path, ({ methods }, values) => {
      const target = methods.get(method) ?? (method === "HEAD" ? methods.get("GET") : undefined);
      if (target) found.push({ target, values });
    });
    return found;
  }

  methodsAt(path: string): string[] {
    const found: string[] = [];
    this.#visit(path, ({ methods }) => found.push(...methods.keys()));
    return [...new Set(found.includes("GET") ? [...found, "HEAD"] : found)].sort();
  }

  #fold(text: string): string {
    if (this.#loose) return text.toLowerCase();
    return text.includes("%") ? text.replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase()) : text;
  }

  #grow(parent: Branch<Target>, segment: string): Branch<Target> {
    const texts = segment.split(parameterPattern).map((text) => this.#fold(escaped(text)));
    if (texts.length === 1) {
      const key = texts.join("");
      const branch = parent.fixed.get(key) ?? emptyBranch();
      parent.fixed.set(key, branch);
      return branch;
    }
    const known = parent.variable.find((other) => other.texts.join("/") === texts.join("/"));
    if (known) return known.branch;
    const branch = emptyBranch<Target>();
    parent.variable.push({ texts, branch });
    parent.variable.sort((one, other) => other.texts.join("").length - one.texts.join("").length);
    return branch;
  }

  #visit(path: string, arrive: (branch: Branch<Target>, values: readonly string[]) => unknown): void {
    const descend = (branch: Branch<Target>, start: number, values: readonly string[]): void => {
      while (this.#loose && path[start] === "/") start++;
      if (start >= path.length) {
        arrive(branch, values);
        return;
      }
      const slash = path.indexOf("/", start);
      const end = slash < 0 ? path.length : slash;
      const segment = path.slice(start, end);
      const folded = this.#fold(segment);
      const fixed = branch.fixed.get(folded);
      if (fixed) descend(fixed, end + 1, values);
      for (const { texts, branch: child } of branch.variable) {
        const found = cut(segment, folded, texts);
        if (found) descend(child, end + 1, values.length === 0 ? found : [...values, ...found]);
      }
      if (branch.rest) arrive(branch.rest, [...values, path.slice(start)]);
    };
    if (path.startsWith("/")) descend(this.#root, 1, []);
  }
}
