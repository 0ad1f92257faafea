import { ts } from "ts-morph";
import type { Shape } from "../../../model/shape.js";
import { objectFlagsOf, typeArgumentsOf } from "../checker/members.js";
import type { Site } from "../type-scan.js";

const deepestArgument = 4;

/**
 * A type has one shape however often it is used, and its first use can show in that: `Page<"a" | "b">` and
 * `Page<"b" | "a">` are one type, with the members in the order that was met first. This finds the routes that reach
 * such a type, since what is read for them depends on the other routes.
 */
export class FirstUses {
  readonly #checker: ts.TypeChecker;
  /** What holds a shape is another shape, or the route that names it. */
  readonly #uses = new Map<Shape | string, { type: ts.Type; holders: (Shape | string)[] }>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  note(type: ts.Type, shape: Shape, { holder, use }: Site): void {
    const uses = this.#uses.get(shape) ?? { type, holders: [] };
    uses.holders.push(holder ?? use.via);
    this.#uses.set(shape, uses);
  }

  /** The `via` of each use that reaches a type whose first use can show. */
  dependents(): ReadonlySet<string> {
    const found = new Set<Shape | string>();
    for (const [shape, { type }] of this.#uses) if (!this.#readsAlike(type, deepestArgument)) found.add(shape);
    for (const each of found) for (const holder of this.#uses.get(each)?.holders ?? []) found.add(holder);
    return new Set([...found].filter((each) => typeof each === "string"));
  }

  /** Whether declarations alone decide the order of all that is in a type. In doubt, they do not. */
  #readsAlike(type: ts.Type, depth: number): boolean {
    const all = (types: readonly ts.Type[]): boolean =>
      depth > 0 && types.every((inner) => this.#readsAlike(inner, depth - 1));
    if (type.aliasSymbol) return all(type.aliasTypeArguments ?? []);
    if (type.isUnion()) return (type.flags & (ts.TypeFlags.Boolean | ts.TypeFlags.EnumLiteral)) !== 0;
    if (type.isIntersection()) return all(type.types);
    if (objectFlagsOf(type) & ts.ObjectFlags.Reference) return all(typeArgumentsOf(this.#checker, type));
    return !(objectFlagsOf(type) & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.Mapped));
  }
}
