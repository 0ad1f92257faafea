import { posix } from "node:path";
import type { ts } from "ts-morph";
import { perhaps, textOf, truthOf, type Run } from "./run.js";
import {
  constant,
  either,
  is,
  list,
  native,
  opaque,
  settled,
  sourceOf,
  type Call,
  type Closure,
  type Fields,
  type Held,
  type List,
  type Native,
} from "./values.js";

type Method = (call: Call) => Held;

/** The parts of the standard library that apps build their routes with. */
export function builtInMember(run: Run, owner: Held, key: string): Held | undefined {
  if (is(owner, "list") && /^\d+$/.test(key)) return owner.value.items[Number(key)];
  const call = methodFor(run, owner, key);
  return call && native({ call });
}

function methodFor(run: Run, owner: Held, key: string): Method | undefined {
  if (is(owner, "opaque"))
    return pathMethod(run, `${sourceOf(owner) ?? ""}.${key}`) ?? globalMethod(`${sourceOf(owner) ?? ""}.${key}`);
  if (is(owner, "closure") || is(owner, "native")) return functionMethod(run, owner, key);
  // An async function gives its result as it is, so any value may stand for a promise.
  if (key === "then") return ({ given, node }) => settle(run, owner, given, node);
  if (key === "catch") return ({ given, node }) => settle(run, owner, [constant(undefined), ...given], node);
  if (is(owner, "list")) return listMethod(run, owner, key);
  const text = is(owner, "constant") ? owner.value.is : undefined;
  if (typeof text !== "string") return undefined;
  return key === "toLowerCase" || key === "toUpperCase" || key === "trim" ? () => constant(text[key]()) : undefined;
}

function settle(run: Run, promised: Held, [onValue, onError]: readonly Held[], node: ts.Node): Held {
  const result = onValue && !is(onValue, "constant") ? run.call(onValue, { given: [promised], node }) : promised;
  if (!onError) return result;
  return either([result, perhaps(run, () => run.call(onError, { given: [opaque()], node }), true)]);
}

function functionMethod(run: Run, callee: Held<Closure | Native>, key: string): Method | undefined {
  const { value } = callee;
  switch (key) {
    case "bind":
      return ({ given: [self, ...given] }) =>
        value.kind === "native" ? callee : { value: { bound: { self, given }, ...value }, from: callee };
    case "call":
      return ({ given: [self, ...given], node }) => run.call(callee, { self, given, node });
    case "apply":
      return ({ given: [self, all], node }) => run.call(callee, { self, given: all ? itemsOf(all) : [], node });
    default:
      return undefined;
  }
}

/** The items of a list. One opaque item stands for those that cannot be known. */
export function itemsOf(held: Held): Held[] {
  return settled(held).flatMap(({ value }) => (value.kind === "list" ? value.items : opaque()));
}

/** The items to take a loop over. A list that is empty at the start may have been filled when a request comes. */
export function turnsOf(run: Run, held: Held): Held[] {
  const items = run.mode !== "start" && is(held, "deferred") ? [] : itemsOf(held);
  return items.length === 0 && run.mode !== "start" ? [opaque()] : items;
}

function listMethod(run: Run, owner: Held<List>, key: string): Method | undefined {
  const { items } = owner.value;
  const flat = (parts: readonly Held[]): Held =>
    list(parts.flatMap((part) => (is(part, "list") ? itemsOf(part) : part)));
  const turns = turnsOf(run, owner);
  const each = ({ given: [callback = opaque()], node }: Call): Held[] =>
    turns.map((item, index) => perhaps(run, () => run.call(callback, { given: [item, constant(index)], node })));
  switch (key) {
    case "forEach":
    case "map":
      return (call) => list(each(call));
    case "flatMap":
      return (call) => flat(each(call));
    case "filter":
      return (call) => list(each(call).flatMap((kept, at) => (truthOf(run, kept) === false ? [] : (turns[at] ?? []))));
    case "reduce":
      return ({ given: [callback = opaque(), first = opaque()], node }) =>
        turns.reduce((sum, item) => run.call(callback, { given: [sum, item], node }), first);
    case "join":
      return ({ given: [separator = constant(",")] }) => {
        const [between, ...texts] = [separator, ...items].map((item) => textOf(run.checker, item));
        return run.mode === "start" && between !== undefined && !texts.includes(undefined)
          ? constant(texts.join(between))
          : opaque();
      };
    case "concat":
      return ({ given }) => flat([owner, ...given]);
    case "flat":
      return () => flat(items);
    case "push":
    case "unshift":
      return ({ given }) => constant(items[key](...given));
    default:
      return undefined;
  }
}

function pathMethod({ checker, mode }: Run, name: string): Method | undefined {
  if (mode !== "start" || !/^(node:)?path(.posix)?\.join$/.test(name)) return undefined;
  return ({ given }) => {
    const texts = given.map((part) => textOf(checker, part));
    return texts.every((text) => text !== undefined)
      ? constant(posix.join(...texts))
      : opaque({ source: [name, "()"], result: { of: opaque(), given } });
  };
}

function globalMethod(name: string): Method | undefined {
  const listing =
    (item: (key: string, held: Held) => Held): Method =>
    ({ given: [subject = opaque()] }) => {
      const entries = entriesOf(subject);
      return entries ? list(entries.map(([key, held]) => item(key, held))) : opaque();
    };
  switch (name) {
    case "Object.keys":
      return listing(constant);
    case "Object.values":
      return listing((_, held) => held);
    case "Object.entries":
      return listing((key, held) => list([constant(key), held]));
    case "Object.assign":
      return ({ given: [target = opaque(), ...sources] }) => {
        if (is(target, "fields")) for (const source of sources) spreadInto(target.value, either(settled(source)));
        if (is(target, "opaque") && sourceOf(target) !== undefined) {
          const added = sources.flatMap((source) => entriesOf(source) ?? []);
          target.value.properties = new Map([...(target.value.properties ?? []), ...added]);
        }
        return target;
      };
    case "Object.freeze":
    case "Promise.resolve":
    case "Promise.all":
      return ({ given: [subject = constant(undefined)] }) => subject;
    default:
      return undefined;
  }
}

/** The properties of an object or the exports of a file, if all are known. */
export function entriesOf(held: Held): [string, Held][] | undefined {
  const [only, other] = settled(held);
  if (!only || other) return undefined;
  if (is(only, "native")) return only.value.keys?.().map((key) => [key, only.value.get?.(key) ?? opaque()]);
  return is(only, "fields") && only.value.spreads.length === 0 ? [...only.value.properties] : undefined;
}

export function spreadInto(target: Fields, source: Held): void {
  if (is(source, "constant")) return;
  if (!is(source, "fields")) target.spreads.push(source);
  else {
    for (const [key, held] of source.value.properties) target.properties.set(key, held);
    target.spreads.push(...source.value.spreads);
  }
}
