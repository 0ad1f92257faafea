import { childrenOf, sameShape, surfaceOf } from "./graph.js";
import { titlesOf } from "./implied-titles.js";
import { digest } from "./naming.js";
import { variantOrder, type Shape, type Title } from "./shape.js";

/** Shapes that are the same in all respects, and so share a name. */
interface Claim {
  title: Title;
  readonly shapes: [Shape, ...Shape[]];
}

/**
 * A unique name for each shape that is a component. A name depends on no other shape unless that one wants it too, and
 * never on the order of the shapes: in a clash all move on to a longer name, except one that somebody wrote.
 */
export function nameShapes(roots: readonly Shape[], reserved: readonly string[]): Map<Shape, string> {
  const names = new Map<Shape, string>();
  const taken = new Set(reserved);
  const grant = (claim: Claim, name: string): void => {
    taken.add(name);
    for (const shape of claim.shapes) names.set(shape, name);
  };

  let open = claimsOf(titlesOf(roots));
  nameVariants(open);
  for (let level = 0; open.some(({ title }) => level < title.candidates.length); level++) {
    for (const [name, claims] of groupBy(open, ({ title }) => title.candidates[level])) {
      const [winner, rival] = claims.length > 1 && level === 0 ? claims.filter(({ title }) => title.written) : claims;
      if (name !== undefined && winner && !rival && !taken.has(name)) grant(winner, name);
    }
    open = open.filter(({ shapes }) => !names.has(shapes[0]));
  }
  for (const claim of open) {
    const base = `${claim.title.candidates[0] ?? ""}_${digest(claim.title.candidates.join() + fingerprint(claim.shapes[0], 4))}`;
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base}_${count}`;
    grant(claim, name);
  }
  return names;
}

function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

function claimsOf(titles: ReadonlyMap<Shape, Title>): Claim[] {
  return [...groupBy(titles, ([, title]) => title.candidates[0]).values()]
    .flatMap((namesakes) =>
      namesakes.length === 1 ? [namesakes] : [...groupBy(namesakes, ([shape]) => fingerprint(shape, 3)).values()],
    )
    .flatMap((similar) => {
      const claims: Claim[] = [];
      for (const [shape, title] of similar) {
        const same = claims.find(({ shapes }) => sameShape(shapes[0], shape));
        if (same) same.shapes.push(shape);
        else claims.push({ title, shapes: [shape] });
        if (same && isPlainer(title, same.title)) same.title = title;
      }
      return claims;
    });
}

function rankOf({ variants = [] }: Title): number {
  return variants.reduce((rank, variant) => rank + 2 ** variantOrder.indexOf(variant), 0);
}

function isPlainer(first: Title, second: Title): boolean {
  const [one, other] = [first.candidates.join(), second.candidates.join()];
  return one === other ? rankOf(first) < rankOf(second) : one < other;
}

/** Where the API has one type in several ways, all but the plainest say in their names how they differ. */
function nameVariants(claims: readonly Claim[]): void {
  for (const ways of groupBy(claims, ({ title }) => title.candidates.join()).values()) {
    const [plainest, ...others] = ways.sort((first, second) => rankOf(first.title) - rankOf(second.title));
    for (const claim of others) {
      const { variants = [], candidates } = claim.title;
      const suffix = variants.filter((variant) => !plainest?.title.variants?.includes(variant)).join("");
      if (suffix !== "") claim.title = { written: false, candidates: candidates.map((name) => name + suffix) };
    }
  }
}

function fingerprint(shape: Shape, depth: number): string {
  const inner = (child: Shape): string =>
    child.title?.candidates[0] ?? (depth > 0 ? fingerprint(child, depth - 1) : "");
  return `${surfaceOf(shape)}(${childrenOf(shape).map(inner).join()})`;
}
