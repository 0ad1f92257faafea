import { branchesOf, childrenOf } from "../../model/graph.js";
import { whyUnreadable } from "../../model/readability.js";
import type { Rule } from "../../model/rule.js";
import type { Entries, ObjectShape, Shape, UnionShape } from "../../model/shape.js";
import { planUnion, type Plan } from "../../model/unions/plan.js";
import type { Emitter } from "../emitter.js";
import { travelling } from "../read/assemble.js";

/** The branches of a union that one pass can choose by looking ahead. */
export interface Fork {
  readonly array?: Shape;
  readonly object?: Shape;
  readonly tagged?: { readonly name: string; readonly branches: readonly (readonly [tag: unknown, shape: Shape])[] };
}

/**
 * How one pass takes a shape.
 *
 * - `scalar`: its token goes to the ordinary reader.
 * - `piece`: so does its JSON, through `JSON.parse`.
 * - `own`: by a function of its own.
 */
export type Way = "scalar" | "piece" | "own";

export interface Ways {
  readonly of: (shape: Shape) => Way;
  readonly fork: (union: UnionShape) => Fork;
}

/** The index signature of an object that is nothing else. */
export function soleEntries({ fields, entries }: ObjectShape): Entries | undefined {
  const [sole, other] = entries;
  return !other && sole?.pattern === undefined && fields.length === 0 ? sole : undefined;
}

/** What stands beside null, in a union of the two. */
export function besideNull({ members }: UnionShape): Shape | undefined {
  const [present, other] = members.filter(({ kind }) => kind !== "null");
  const isPair = members.length === 2 && present && !other;
  return isPair && branchesOf(present).every(({ kind }) => kind !== "null") ? present : undefined;
}

/** Items are compared as the wire has them. */
function needsData(rules: readonly Rule[]): boolean {
  return rules.some(({ keyword }) => keyword === "uniqueItems");
}

/**
 * Only where each answer leaves one branch. A branch that takes the whole object is then the one that the ordinary
 * reader would choose, even if the tag came twice.
 */
function taggedBranches(plan: Plan | undefined): Fork["tagged"] {
  if (plan?.step !== "choose" || plan.probe.of !== "member") return undefined;
  const nextSteps = [plan.otherwise, ...plan.cases.map((each) => each.plan)];
  if (nextSteps.some(({ step }) => step !== "branch" && step !== "fail")) return undefined;
  const branches = plan.cases.flatMap(({ test, plan: next }) =>
    test.is === "value" && next.step === "branch"
      ? test.values.filter((tag) => tag !== undefined).map((tag) => [tag, next.shape] as const)
      : [],
  );
  return branches.length > 0 ? { name: String(plan.probe.key), branches } : undefined;
}

function forkOf(emitter: Emitter, union: UnionShape): Fork {
  const plan = planUnion(emitter.looks.wire, union, emitter.wireOrder);
  const cases = plan.step === "choose" ? plan.cases : [];
  const [array, object] = ["array", "object"].map(
    (kind) => cases.find(({ test }) => test.is === "kind" && test.kind === kind)?.plan,
  );
  return {
    array: array?.step === "branch" ? array.shape : undefined,
    object: object?.step === "branch" ? object.shape : undefined,
    tagged: taggedBranches(object),
  };
}

export function createWays(emitter: Emitter): Ways {
  const ways = new Map<Shape, Way>();
  const forks = new Map<UnionShape, Fork>();

  function fork(union: UnionShape): Fork {
    const known = forks.get(union) ?? forkOf(emitter, union);
    forks.set(union, known);
    return known;
  }

  /** A list of pieces is quicker as one piece. */
  const holderOf = (item: Shape): Way => (of(item) === "piece" ? "piece" : "own");

  function unionWay(union: UnionShape): Way {
    if (emitter.wireClash(union)) return "piece";
    if (union.members.every((member) => of(member) === "scalar")) return "scalar";
    const present = besideNull(union);
    if (present) return of(present);
    const { array, object, tagged } = fork(union);
    return tagged || [array, object].some((branch) => branch && of(branch) === "own") ? "own" : "piece";
  }

  function wayOf(shape: Shape): Way {
    if (whyUnreadable(shape) !== undefined) return "piece";
    switch (shape.kind) {
      case "unknown":
      case "file":
        return "piece";
      case "array":
        return needsData(shape.rules) ? "piece" : holderOf(shape.item);
      case "positional":
        return needsData(shape.rules) ? "piece" : "own";
      case "tuple":
      case "object": {
        if ((shape.rules ?? []).length > 0) return "piece";
        if (shape.kind === "tuple" || shape.entries.length === 0)
          return travelling(shape.fields).length > 0 ? "own" : "piece";
        const entries = soleEntries(shape);
        return entries ? holderOf(entries.shape) : "piece";
      }
      case "map":
        // The entries of a map that is an object come in the order of an object's keys, with the integers first.
        return shape.form.as === "pairs" ? holderOf(shape.form.pair) : "piece";
      case "union":
        return unionWay(shape);
      default:
        // Either way leaves the verdict to the ordinary reader, so a new kind is safe here.
        return childrenOf(shape).length === 0 ? "scalar" : "piece";
    }
  }

  function of(shape: Shape): Way {
    const known = ways.get(shape);
    if (known) return known;
    // Only an array or a record can come round to itself here, and it has a function of its own unless it holds more.
    ways.set(shape, "own");
    const way = wayOf(shape);
    ways.set(shape, way);
    return way;
  }

  return { of, fork };
}
