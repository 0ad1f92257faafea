import { pointerBelow, type CodecIssue } from "../../runtime/codec-error.js";

type Members = Readonly<Record<string, unknown>>;

function kindOf(value: unknown): string {
  if (value === null) return "null";
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return tag === "Object" ? "an object" : `a ${tag}`;
}

function isContainer(value: unknown): value is Members {
  return Array.isArray(value) || kindOf(value) === "an object";
}

function own(members: Members, key: string): unknown {
  return Object.hasOwn(members, key) ? members[key] : undefined;
}

/** A labeled tuple keeps its order as an object, so what would happen inside its elements can be told too. */
function* insideTuple(before: unknown, after: unknown, pointer: string): Generator<CodecIssue> {
  const members = isContainer(after) ? Object.entries(after) : [];
  if (!Array.isArray(before) || before.length !== members.length) return;
  for (const [index, [name, member]] of members.entries()) {
    if (isContainer(before[index])) yield* differences(before[index], member, pointerBelow(pointer, name));
  }
}

/** Where `after` is not the same data as `before`. The order of keys makes no difference. */
export function* differences(before: unknown, after: unknown, pointer = ""): Generator<CodecIssue> {
  if (before === after) return;
  if (before === undefined || after === undefined) {
    yield { pointer, message: after === undefined ? "would be dropped" : "would be added" };
  } else if (kindOf(before) !== kindOf(after)) {
    yield { pointer, message: `is ${kindOf(before)} and would become ${kindOf(after)}` };
    yield* insideTuple(before, after, pointer);
  } else if (isContainer(before) && isContainer(after)) {
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
      const [was, is] = [own(before, key), own(after, key)];
      if (was !== is) yield* differences(was, is, pointerBelow(pointer, key));
    }
  } else if (typeof before !== "object") {
    yield { pointer, message: "would get another value" };
  }
}
