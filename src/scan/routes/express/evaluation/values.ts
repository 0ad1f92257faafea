// Where an Express app's routes are, and what they send, shows only in what its code does. So this folder steps through
// the source with the values that can be known beforehand. None of the app's code is ever run.
import type { ts } from "ts-morph";
import type { FunctionWithBody } from "../../expressions.js";

export type Value = Constant | List | Fields | Closure | Class | Native | Opaque | Either | Deferred;

/** A value, and the expressions and declarations that it came through, the latest first. Each of them has a type. */
export interface Held<Kind extends Value = Value> {
  readonly value: Kind;
  readonly node?: ts.Node | undefined;
  readonly from?: Held | undefined;
  /** Where the node reads a property: of what, and which. */
  readonly member?: Member | undefined;
}

export interface Member {
  readonly of: Held;
  readonly key: string;
}

export interface Constant {
  readonly kind: "constant";
  readonly is: string | number | boolean | null | undefined;
}

interface Mutable {
  /** Whether it was made at the app's start, so that any request may have changed it. */
  readonly isShared?: boolean;
}

export interface List extends Mutable {
  readonly kind: "list";
  readonly items: Held[];
}

/** An object literal, or an instance of one of the project's classes. */
export interface Fields extends Mutable {
  readonly kind: "fields";
  readonly properties: Map<string, Held>;
  /** Objects with unknown properties that were spread into it. */
  readonly spreads: Held[];
  readonly branch: Branch;
  readonly instanceOf?: Class | undefined;
  /** The `new` that made it, whose type has the arguments of a generic class. */
  readonly madeAt?: ts.Node | undefined;
  /** Whether code that was not entered has had it. */
  mayHaveChanged?: boolean;
}

export interface Closure {
  readonly kind: "closure";
  readonly declaration: FunctionWithBody;
  readonly scope: Scope;
  /** What `bind` has fixed. */
  readonly bound?: { readonly self: Held | undefined; readonly given: readonly Held[] };
  /** The class that it is a method of. */
  readonly home?: Class;
}

export interface Class {
  readonly kind: "class";
  readonly declaration: ts.ClassLikeDeclaration;
  readonly scope: Scope;
  readonly base: Class | undefined;
  readonly statics: Fields;
}

/** A value that the scan plays itself, such as a router or a response, so that it learns what is done with it. */
export interface Native {
  readonly kind: "native";
  /** Whether to follow it into the functions that it is given to. */
  readonly followed?: boolean;
  readonly keys?: () => string[];
  readonly get?: (key: string) => Held | undefined;
  readonly set?: (key: string, held: Held) => void;
  readonly call?: (call: Call) => Held;
  /** The source gives it a type, by an assertion or an annotation. Where it is spread, other keys are `added`. */
  readonly typedAs?: (annotation: ts.TypeNode, added: readonly string[]) => void;
  /** It is handed to code that is out of sight, under these keys of an argument. */
  readonly passedTo?: (callee: Held, call: Call, keys: readonly string[]) => void;
}

/** A value of which only the type can be known. */
export interface Opaque {
  readonly kind: "opaque";
  /** For what a package gives: its name and the way from there, as in `express`, `.Router`, `()`. */
  readonly source?: readonly string[] | undefined;
  readonly member?: Member;
  readonly result?: { readonly of: Held; readonly given: readonly Held[] };
  /** The handlers that were given to the call that made it, as to `asyncHandler`. */
  readonly wraps?: readonly Held[];
  properties?: Map<string, Held>;
}

export interface Either {
  readonly kind: "either";
  readonly options: readonly Held[];
}

/** The result of a step that is taken only if the result is needed. */
export interface Deferred {
  readonly kind: "deferred";
  readonly force: () => Held;
}

export interface Call {
  readonly given: readonly Held[];
  readonly self?: Held | undefined;
  readonly node: ts.Node;
}

/** A stretch of code that may or may not be reached. */
export interface Branch {
  readonly parent?: Branch;
  /** Whether it handles an exception or a rejection. */
  readonly failing: boolean;
  /** Whether it ended with `return` or `throw`. */
  left?: boolean;
}

export interface Scope {
  readonly parent?: Scope;
  /** By declaration. */
  readonly variables: Map<ts.Node, { held: Held | undefined; readonly branch: Branch }>;
  readonly self?: Held | undefined;
  readonly home?: Class | undefined;
  /** What the enclosing function has returned so far. */
  readonly returns: Held[];
}

const mostOptions = 24;

export function constant(is: Constant["is"]): Held<Constant> {
  return { value: { kind: "constant", is } };
}

export function opaque(known: Omit<Opaque, "kind"> = {}): Held<Opaque> {
  return { value: { kind: "opaque", ...known } };
}

export function native(parts: Omit<Native, "kind">): Held<Native> {
  return { value: { kind: "native", ...parts } };
}

export function list(items: readonly Held[]): Held<List> {
  return { value: { kind: "list", items: [...items] } };
}

export function fields({ branch, mode }: { branch: Branch; mode: string }, instanceOf?: Class): Fields {
  return { kind: "fields", properties: new Map(), spreads: [], branch, instanceOf, isShared: mode === "start" };
}

export function deferred(step: () => Held): Held {
  let result: Held | undefined;
  const force = (): Held => {
    if (result) return result;
    // A step that needs its own result gets this one.
    result = opaque();
    return (result = step());
  };
  return { value: { kind: "deferred", force } };
}

export function either(all: readonly Held[]): Held {
  const options = [...new Map(all.flatMap(optionsOf).map((option) => [option.value, option])).values()];
  const [first = opaque(), second] = options;
  if (!second) return first;
  if (options.length > mostOptions) options.splice(mostOptions, Infinity, opaque());
  return { value: { kind: "either", options } };
}

export function through(from: Held, node: ts.Node, member?: Member): Held {
  return { value: from.value, node, from, member };
}

/** Each stage of a value's way, the latest first. */
export function stagesOf(held: Held): Held[] {
  const stages: Held[] = [];
  for (let at: Held | undefined = held; at; at = at.from) stages.push(at);
  return stages;
}

/** The nodes that a value came through, the latest first. */
export function wayOf(held: Held): ts.Node[] {
  return stagesOf(held).flatMap(({ node }) => node ?? []);
}

/** The inner value, with the way of the outer one added to its own. */
export function grafted(outer: Held, inner: Held): Held {
  return stagesOf(outer).reduceRight((held, { node, member }) => (node ? through(held, node, member) : held), inner);
}

/** What a value may be, without taking a deferred step. */
export function optionsOf(held: Held): readonly Held[] {
  return held.value.kind === "either" ? held.value.options.map((option) => grafted(held, option)) : [held];
}

/** What a value may be. */
export function settled(held: Held): readonly Held[] {
  // In a circle of imports, a deferred value may stand for itself.
  const seen = new Set<Value>();
  const settle = (each: Held): Held[] =>
    optionsOf(each).flatMap((option) => {
      const { value } = option;
      if (value.kind !== "deferred") return option;
      return seen.has(value) ? [] : (seen.add(value), settle(grafted(option, value.force())));
    });
  const options = settle(held);
  return options.length > 0 ? options : [grafted(held, opaque())];
}

export function is<Kind extends Value["kind"]>(held: Held, kind: Kind): held is Held<Extract<Value, { kind: Kind }>> {
  return held.value.kind === kind;
}

/** Where a package's value comes from, as in `express.Router()`. */
export function sourceOf({ value }: Held): string | undefined {
  return value.kind === "opaque" ? value.source?.join("") : undefined;
}
