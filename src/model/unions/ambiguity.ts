import { whyUnreadable } from "../readability.js";
import type { Shape, UnionShape } from "../shape.js";
import type { Look } from "./look.js";
import { choicesOf, type Looks } from "./looks.js";
import type { Candidate } from "./probes.js";
import { anyOf, relateLooks, type Relate, type Relation } from "./relations.js";

/** Finds two branches of a union that a codec could not choose between. */
export type FindClash = (union: UnionShape) => readonly [Shape, Shape] | undefined;

/** The candidates that a reader can come to, each after those that win where JSON fits both. */
export type OrderBranches = (candidates: readonly Candidate[]) => Candidate[];

export interface BranchJudge {
  readonly clash: FindClash;
  readonly order: OrderBranches;
}

/**
 * A writer must know which branch a value is. A reader need not where one branch takes the JSON as it is, as `string`
 * does beside `Date`: that branch wins, since it loses nothing.
 */
export function createBranchJudge(looks: Looks): BranchJudge {
  const isWire = looks.side === "wire";
  const live = (all: readonly Look[]): readonly Look[] => (isWire ? withoutCovered(all) : all);
  const known = new Map<Shape, Map<Shape, Relation>>();
  const relate: Relate = (first, second) => {
    if (first === second) return first.kind === "never" ? "apart" : "alike";
    const relations = known.get(first) ?? new Map<Shape, Relation>();
    let relation = relations.get(second);
    if (relation === undefined) {
      // What a recursive type says of itself adds nothing.
      known.set(first, relations.set(second, "alike"));
      const others = live(looks.of(second));
      relation = anyOf(live(looks.of(first)).flatMap((one) => others.map((other) => relateLooks(one, other, relate))));
      relations.set(second, relation);
    }
    return relation;
  };

  function clashes(first: Shape, second: Shape): boolean {
    if (isWire) return relate(first, second) === "clash";
    // A converter is never given null, so it needs no test to be told from that.
    return first.kind !== "null" && second.kind !== "null" && !["apart", "alike"].includes(relate(first, second));
  }

  const clash: FindClash = (union) => {
    const reached = new Set(live(looks.of(union)));
    const branches = choicesOf(union).filter(
      (branch) => !isWire || branch.kind === "toJSON" || looks.of(branch).some((look) => reached.has(look)),
    );
    for (const [index, first] of branches.entries()) {
      const second = branches.slice(index + 1).find((other) => clashes(first, other));
      if (second) return [first, second];
    }
    return undefined;
  };

  const order: OrderBranches = (candidates) => {
    const reached = new Set(live(candidates.map(({ look }) => look)));
    const isRefused = ({ shape }: Candidate): boolean => whyUnreadable(shape) !== undefined;
    const all = candidates.filter(({ look }) => reached.has(look));
    const readable = all.filter((candidate) => !isRefused(candidate));
    const [begun, ordered] = [new Set<Candidate>(), new Array<Candidate>()];
    const place = (candidate: Candidate): void => {
      if (begun.has(candidate)) return;
      begun.add(candidate);
      for (const other of readable)
        if (!begun.has(other) && relate(candidate.shape, other.shape) === "second") place(other);
      ordered.push(candidate);
    };
    readable.forEach(place);
    return [...ordered, ...all.filter(isRefused)];
  };

  return { clash, order };
}

export function createClashFinder(looks: Looks): FindClash {
  return createBranchJudge(looks).clash;
}

/** Leaves out what would be converted from text or a number, where another look takes every text or number as it is. */
function withoutCovered(all: readonly Look[]): readonly Look[] {
  const isBare = (is: "string" | "number"): boolean =>
    all.some((look) => look.is === is && look.form === "same" && !look.keywords);
  const [texts, numbers] = [isBare("string"), isBare("number")];
  if (!texts && !numbers) return all;
  return all.filter(({ is, form }) => {
    const isCovered = is === "string" || is === "base64" ? texts : (is === "number" || is === "integer") && numbers;
    return form === "same" || !isCovered;
  });
}
