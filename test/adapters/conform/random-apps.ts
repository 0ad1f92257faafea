import fc from "fast-check";

const fixed = ["a", "b", "B", "docs"];
const segment = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...fixed) },
  { weight: 4, arbitrary: fc.constant("{}") },
  { weight: 3, arbitrary: fc.constantFrom("{}.{}", "{}.png", "{}-{}", "v{}") },
);
const mountPath = fc.array(fc.oneof(fc.constantFrom(...fixed, "{}"), segment), { maxLength: 1 });
const rarely = fc.integer({ min: 0, max: 3 }).map((number) => number === 3);
const sentSegment = fc.constantFrom(
  ...[
    ...fixed,
    "A",
    "DOCS",
    "%61",
    "7",
    "7.x",
    "7.x.",
    ".7",
    "7.png",
    "7.PNG",
    "a.png",
    "7-8",
    "7-",
    "-",
    "v1",
    "V1",
    "",
    "%2F",
  ],
);
const sentPath = fc.array(sentSegment, { minLength: 1, maxLength: 3 }).map((segments) => `/${segments.join("/")}`);

const handler = fc.record({
  kind: fc.constant("handler"),
  path: fc.array(segment, { maxLength: 2 }),
  method: fc.constantFrom("get", "get", "get", "post", "head"),
  style: fc.constantFrom("plain", "plain", "plain", "behind middleware", "array", "alias", "optional", "all", "use"),
  role: fc.constantFrom("secured", "secured", "open", "undocumented"),
  passesOn: rarely,
  isNamed: fc.boolean(),
});
const catchAll = fc.record({ kind: fc.constant("catch-all"), method: fc.constantFrom("get", "all") });
const rewrite = fc.record({ kind: fc.constant("rewrite"), when: fc.constantFrom(...fixed, "7"), to: sentPath });
const override = fc.record({ kind: fc.constant("override") });

function entries(depth: number): fc.Arbitrary<any[]> {
  const leaves = [
    { weight: 12, arbitrary: handler },
    ...[catchAll, rewrite, override].map((arbitrary) => ({ weight: 1, arbitrary })),
  ];
  const mount = () =>
    fc.record({
      kind: fc.constantFrom("router", "router", "sub-app", "by hand", "other express"),
      path: mountPath,
      caseSensitive: fc.boolean(),
      strict: rarely,
      entries: entries(depth - 1),
    });
  const all: any[] = depth === 0 ? leaves : [...leaves, { weight: 6, arbitrary: mount() }];
  return fc.array(fc.oneof(...all), { minLength: 1, maxLength: 3 + depth * 2, size: "max" });
}

export const randomApp = fc.record({
  caseSensitive: fc.boolean(),
  prefix: fc.constantFrom("", "", "/api"),
  entries: entries(2),
});

/** Most requests are near a path of the app: `near` picks it, `values` fill it, and `change` spells it another way. */
export const randomRequest = fc.record({
  method: fc.constantFrom("GET", "GET", "GET", "HEAD", "POST"),
  near: fc.nat(),
  values: fc.array(sentSegment, { minLength: 4, maxLength: 4 }),
  change: fc.constantFrom("none", "none", "none", "segment", "upper", "slash", "slashes", "longer", "any"),
  any: sentPath,
  grants: fc.array(fc.nat(), { maxLength: 3 }),
});

export function urlOf({ near, values, change, any }: any, paths: string[][]) {
  let count = 0;
  const value = () => values[count++ % values.length];
  const segments = (paths[near % paths.length] ?? []).map((text) => text.replaceAll("{}", value));
  if (change === "segment") segments[near % (segments.length || 1)] = value();
  const path = `/${segments.join(change === "slashes" ? "//" : "/")}`;
  return { upper: path.toUpperCase(), slash: `${path}/`, longer: `${path}/${value()}`, any }[change as string] ?? path;
}

/** Builds the app, and writes each handler's comment as its author would: the mounts and the path, as declared. */
export function buildApp([express, other]: any[], plan: any, ran: (id: string, response: any) => void) {
  const lines: string[] = [];
  const paths: string[][] = [];
  const taken = new Set<string>();
  const spell = (segments: string[], start: number, name: (number: number) => string) =>
    `/${segments.join("/")}`.replaceAll("{}", () => name(start++));
  const pass = (_request: any, _response: any, next: any) => next();

  function addHandler(target: any, entry: any, above: string[], isInSight: boolean, isFour: boolean) {
    const whole = [...above, ...entry.path];
    const key = `${entry.method} ${whole.join("/")}`;
    // Two routes of one method and path are one route to the document.
    if (taken.has(key)) return;
    taken.add(key);
    const id = `h${taken.size}`;
    const answer = (response: any, next: any) => {
      ran(id, response);
      if (entry.passesOn) next();
      else response.end();
    };
    const run = (_request: any, response: any, next: any) => answer(response, next);
    // Beyond its own method and path, a handler is known by its function. That takes a name, and a router in sight.
    const style = isInSight || ["behind middleware"].includes(entry.style) ? entry.style : "plain";
    const isNamed = entry.isNamed || !["plain", "behind middleware"].includes(style);
    Object.defineProperty(run, "name", { value: isNamed ? id : "" });
    const path = spell(entry.path, above.length * 2, (number) => `:p${number}`);
    const isOptional = style === "optional" && entry.path.at(-1) === "{}";
    if (style === "use" && entry.path.length > 0) target.use(path, run);
    else if (style === "all") target.all(path, run);
    else if (style === "array") target[entry.method]([path, `/old/${id}`], run);
    else if (isOptional) target[entry.method](isFour ? `${path}?` : path.replace(/\/:\w+$/, "{$&}"), run);
    else target[entry.method](path, style === "behind middleware" ? [pass, run] : run);
    if (style === "alias") target.post(`/old/${id}`, run);
    paths.push(whole, ...(style === "alias" || style === "array" ? [[...above, "old", id]] : []));
    if (isOptional) paths.push(whole.slice(0, -1));
    const documented = spell(whole, 0, (number) => `{p${number}}`);
    if (entry.role !== "undocumented")
      lines.push(`${entry.method.toUpperCase()} ${documented} ${id} ${entry.role === "secured" ? id : ""}`);
  }

  function fill(target: any, all: any[], above: string[], isInSight: boolean, own: any) {
    for (const entry of all) {
      if (entry.kind === "handler") addHandler(target, entry, above, isInSight, "query" in own);
      else if (entry.kind === "catch-all") target[entry.method](/.*/, pass);
      else if (entry.kind === "override") {
        target.use((request: any, _response: any, next: any) =>
          next(void (request.method = request.method.replace("POST", "GET"))),
        );
      } else if (entry.kind === "rewrite") {
        target.use((request: any, _response: any, next: any) => {
          if (request.url.endsWith(entry.when)) request.url = entry.to;
          next();
        });
      } else {
        const maker = entry.kind === "other express" ? other : own;
        const { caseSensitive, strict } = entry;
        const inner =
          entry.kind === "sub-app"
            ? maker().set("case sensitive routing", caseSensitive)
            : maker.Router({ caseSensitive, strict });
        const isByHand = entry.kind === "by hand";
        fill(inner, entry.entries, [...above, ...entry.path], isInSight && !isByHand, maker);
        const byHand = (request: any, response: any, next: any) => inner(request, response, next);
        target.use(
          spell(entry.path, above.length * 2, (number) => `:p${number}`),
          isByHand ? byHand : inner,
        );
      }
    }
  }

  const routes = express.Router({ caseSensitive: plan.caseSensitive });
  fill(routes, plan.entries, [], true, express);
  return { routes, lines, paths };
}
