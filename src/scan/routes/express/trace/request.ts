import type { ts } from "ts-morph";
import { is, native, opaque, type Call, type Held } from "../evaluation/values.js";

/** What the code does with the body or the query, or with a part of one. */
export interface Usage {
  readonly members: Map<string, Usage>;
  /** The types that assertions and annotations give it. `added` are keys that were put beside its own. */
  readonly annotations: { readonly node: ts.TypeNode; readonly added: readonly string[] }[];
  readonly checks: Check[];
  /** What the methods that are called on it show it to be. */
  kind?: "text" | "list";
}

/** A call that may check a value against a schema. The value is under `keys` of what is checked. */
export interface Check {
  readonly schemas: readonly Held[];
  readonly keys: readonly string[];
}

export interface RequestUse {
  readonly query: Usage;
  readonly body: Usage;
  /** The properties of the request that were read. A star stands for code out of sight, other than a middleware, that got all of it. */
  readonly read: Set<string>;
  /** The middleware whose code is out of sight. */
  readonly outside: Held[];
}

const deepestMember = 5;
const checkingCall = /parse|validat|decode|assert|attempt|cast|check|^plainTo/i;
const textMethod = /^(trim|to(Locale)?(Lower|Upper)Case|split|replace|(starts|ends)With|substr|match|pad)/;
const listMethod = /^(map|flatMap|forEach|filter|some|every|find|reduce|join|sort)/;

export function newUsage(): Usage {
  return { members: new Map(), annotations: [], checks: [] };
}

/** A request that writes down in `use` what is read from it. */
export function playRequest({ query, body, read, outside }: RequestUse, response: Held): Held {
  const parts = new Map([
    ["query", playPart(query, 0)],
    ["body", playPart(body, 0)],
    ["res", response],
  ]);
  const added = new Map<string, Held>();
  return native({
    followed: true,
    // What is put in the place of the body or the query was made from it, so its uses still count.
    get: (key) => (read.add(key), parts.get(key) ?? added.get(key)),
    set: (key, held) => added.set(key, held),
    passedTo(callee, call, keys) {
      if (call.given.length < 3) read.add("*");
      // `await body("mail").isEmail().run(req)`
      if (is(callee, "opaque") && callee.value.member?.key === "run") outside.push(callee.value.member.of);
      noteCheck(query, callee, call, [...keys, "query"]);
      noteCheck(body, callee, call, [...keys, "body"]);
    },
  });
}

function playPart(usage: Usage, depth: number, call?: () => Held): Held {
  const known = new Map<string, Held>();
  const member = (key: string): Held => {
    const inner = newUsage();
    usage.members.set(key, inner);
    return playPart(inner, depth + 1, () => {
      usage.members.delete(key);
      if (textMethod.test(key)) usage.kind = "text";
      else if (listMethod.test(key)) usage.kind = "list";
      return opaque();
    });
  };
  return native({
    followed: true,
    call,
    // A property that the app sets is not the client's.
    set: (key) => usage.members.has(key) || known.set(key, opaque()),
    get(key) {
      if (depth === deepestMember || (depth > 0 && /^(length|\d+)$/.test(key))) return opaque();
      const held = known.get(key) ?? member(key);
      known.set(key, held);
      return held;
    },
    typedAs: (node, added) => usage.annotations.push({ node, added }),
    passedTo: (callee, made, keys) => noteCheck(usage, callee, made, keys),
  });
}

function noteCheck(usage: Usage, callee: Held, { given }: Call, keys: readonly string[]): void {
  const member = is(callee, "opaque") ? callee.value.member : undefined;
  if (member && checkingCall.test(member.key)) usage.checks.push({ schemas: [member.of, ...given], keys });
}
