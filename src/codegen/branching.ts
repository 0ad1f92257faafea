import type { Shape, UnionShape } from "../model/shape.js";
import type { Side } from "../model/unions/look.js";
import { planUnion, type Plan, type Test } from "../model/unions/plan.js";
import type { Probe } from "../model/unions/probes.js";
import type { Kind } from "../model/unions/scalar-overlap.js";
import { branchesOf } from "../model/graph.js";
import { valueSet } from "./choice-table.js";
import { block, code, data, identifier, join, type Code } from "./code.js";
import type { RuntimeName } from "./codec-scope.js";
import { property, type Emitter } from "./emitter.js";

const kindTests: Readonly<Partial<Record<Kind, RuntimeName>>> = {
  array: "isArray",
  date: "isDate",
  bytes: "isBytes",
  url: "isUrl",
  set: "isSet",
  map: "isMap",
  toJSON: "hasToJson",
  iterable: "isIterable",
  object: "isObject",
};

/** Prints the plan by which a writer or a reader picks the branch of a union. */
export function branching(emitter: Emitter, union: UnionShape, side: Side): Code[] {
  const { use, scope } = emitter;
  const subject = side === "value" ? code`value` : code`data`;
  const complaint = side === "value" ? "miswritten" : "misread";
  const call = (shape: Shape): Code =>
    side === "value"
      ? code`${emitter.writer(shape)}(value, p, at, key)`
      : code`${emitter.reader(shape)}(data, at, key)`;

  function condition(test: Test, probed: Code): Code {
    switch (test.is) {
      case "value":
        return valueSet(emitter, test.values, probed);
      case "kind": {
        const { kind } = test;
        if (kind === "string" || kind === "number" || kind === "bigint") return code`typeof ${probed} === ${kind}`;
        const name = kindTests[kind];
        return name ? code`${use(name)}(${probed})` : code`${use("temporalClassOf")}(${probed}) === ${kind}`;
      }
      case "converted":
        return code`${use("passes")}(${scope.converter(test.converter)}, ${probed})`;
      case "keys": {
        const present = test.present.map((key) => code`${property(emitter, probed, key)} !== undefined`);
        return join(
          [...present, ...test.missing.map((key) => code`${property(emitter, probed, key)} === undefined`)],
          " && ",
        );
      }
    }
  }

  function probeValue(probe: Probe): Code {
    if (probe.of !== "member") return code`${subject}.length`;
    return typeof probe.key === "number" ? code`${subject}[${probe.key}]` : property(emitter, subject, probe.key);
  }

  function statements(plan: Plan, probed: Code, depth: number): Code[] {
    switch (plan.step) {
      case "branch":
        return [code`return ${call(plan.shape)};`];
      case "fail":
        return plan.member === undefined
          ? [code`return ${use(complaint)}(${subject}, at, key, ${plan.expected});`]
          : [code`return ${use(complaint)}(${probed}, ${use("enter")}(at, key), ${plan.member}, ${plan.expected});`];
      case "show":
        return [
          code`if (value?.toJSON) value = ${use("shown")}(value, at, key);`,
          ...statements(plan.then, probed, depth),
        ];
      case "measure": {
        const positions = plan.candidates.map(({ look }) => emitter.outlines.add(emitter.looks[side], look));
        const cases = plan.candidates.map(
          ({ shape }, index) => code`${index === 0 ? code`default` : code`case ${index}`}: return ${call(shape)};`,
        );
        return [
          code`switch (outlines.closest(${data(positions)}, ${data(plan.shared)}, ${subject}, at)) ${block(cases.reverse())}`,
        ];
      }
      case "choose": {
        const found = plan.probe.of === "self" ? subject : identifier(`found${depth}`);
        const cases = plan.cases.map(({ test, plan: next }) => {
          const [only, ...more] = statements(next, found, depth + 1);
          return code`if (${condition(test, found)}) ${only && more.length === 0 && next.step !== "measure" ? only : block(only ? [only, ...more] : [])}`;
        });
        const declaration = plan.probe.of === "self" ? [] : [code`const ${found} = ${probeValue(plan.probe)};`];
        return [...declaration, ...cases, ...statements(plan.otherwise, found, depth + 1)];
      }
    }
  }

  // With only null beside it, a branch gives its own errors, which are the more precise.
  const [first, second, third] = union.members;
  const [absent, present] = first?.kind === "null" ? [first, second] : [second, first];
  if (absent?.kind === "null" && present && !third && branchesOf(present).every(({ kind }) => kind !== "null")) {
    const values =
      side === "wire" ? [null] : { null: [null], undefined: [undefined], either: [null, undefined] }[absent.value];
    const result =
      side === "value" ? code`${use("writeNull")}(p)` : data(absent.value === "undefined" ? undefined : null);
    return [code`return ${valueSet(emitter, values, subject)} ? ${result} : ${call(present)};`];
  }
  return statements(planUnion(emitter.looks[side], union, side === "wire" ? emitter.wireOrder : undefined), subject, 0);
}
