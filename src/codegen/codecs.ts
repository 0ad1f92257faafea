import { nameShapes } from "../model/component-names.js";
import type { Shape } from "../model/shape.js";
import { createBranchJudge } from "../model/unions/ambiguity.js";
import { createLooks } from "../model/unions/looks.js";
import { createOutlineTable, type PlannedOutline } from "../model/unions/outline-table.js";
import type { WireOptions } from "../model/wire-options.js";
import { code, data, lines, list, type Code } from "./code.js";
import { CodecScope } from "./codec-scope.js";
import { readerDefinition, wordsFor, writerDefinition, writerType, type Body, type Emitter } from "./emitter.js";
import { createFunctions, type Family } from "./functions.js";
import { takerBody, takerDefinition, type Pass } from "./one-pass/takers.js";
import { createWays } from "./one-pass/ways.js";
import { readerBody } from "./read/readers.js";
import { valueType } from "./value-types.js";
import { writerBody } from "./write/writers.js";

/** The codecs of one module. Only what is asked for is declared, and each distinct type once. */
export interface Codecs {
  readonly emitter: Emitter;
  readonly type: (shape: Shape) => Code;
  /** An `rt.Codec`. */
  readonly codec: (shape: Shape) => Code;
  /** An `rt.Reader`, for what is never written. */
  readonly reader: (shape: Shape) => Code;
  /** All that the expressions so far refer to. */
  readonly declarations: () => Code;
  /** Known once the declarations have been printed. */
  readonly usesConverters: () => boolean;
}

export function createCodecs(
  roots: readonly Shape[],
  { maxDepth }: WireOptions,
  onePassRoots: ReadonlySet<Shape>,
): Codecs {
  const names = nameShapes(roots, []);
  const scope = new CodecScope();
  const pending: (() => void)[] = [];
  const aliases: Code[] = [];

  const functions = (
    verb: string,
    bodyOf: (emitter: Emitter, shape: Shape) => Body,
    define: Family["define"],
    parameters: Code,
  ): ((shape: Shape) => Code) =>
    createFunctions(scope, names, pending, { verb, bodyOf: (shape) => bodyOf(emitter, shape), define, parameters });

  /** A named type is declared later, which ends cycles and keeps a long chain of types off the stack. */
  const aliasOf = once((name: string) => scope.claim("", name, "Value"));
  const declared = new Set<string>();
  const type = once((shape: Shape): Code => {
    const name = names.get(shape);
    if (name === undefined) return valueType(shape, type, scope);
    const alias = aliasOf(name);
    if (!declared.has(name)) pending.push(() => aliases.push(code`type ${alias} = ${valueType(shape, type, scope)};`));
    declared.add(name);
    return alias;
  });
  const looks = { value: createLooks("value"), wire: createLooks("wire") };
  const judge = createBranchJudge(looks.wire);
  const emitter: Emitter = {
    scope,
    use: scope.use,
    writer: functions("write", writerBody, writerDefinition, code`value, p, at, key`),
    reader: functions("read", readerBody, readerDefinition, code`data, at, key`),
    looks,
    wireClash: judge.clash,
    wireOrder: judge.order,
    outlines: createOutlineTable(),
  };

  const pass: Pass = {
    emitter,
    ways: createWays(emitter),
    taker: functions("take", (_, shape) => takerBody(pass, shape), takerDefinition, code`input`),
  };
  const onePass = (shape: Shape): Code =>
    onePassRoots.has(shape) && pass.ways.of(shape) === "own" ? code`, ${pass.taker(shape)}` : code``;

  function outline(planned: PlannedOutline): Code {
    if (planned.is !== "custom") return data(planned);
    return code`{ is: "custom", test: (value) => ${scope.use("passes")}(${scope.converter(planned.converter)}, value) }`;
  }

  return {
    emitter,
    type,
    codec: once((shape: Shape) =>
      scope.constant(
        "codec",
        wordsFor(shape, names),
        code`rt.codecOf<${type(shape)}>(${emitter.writer(shape)}, ${emitter.reader(shape)}, ${maxDepth}${onePass(shape)})`,
      ),
    ),
    reader: once((shape: Shape) =>
      scope.constant("reader", wordsFor(shape, names), code`rt.reader(${emitter.reader(shape)}, ${maxDepth})`),
    ),
    declarations() {
      for (const declare of pending) declare();
      const table = emitter.outlines.outlines.map(outline);
      const outlines = table.length > 0 ? [code`const outlines = new rt.Outlines(${list(table)});`] : [];
      const types = scope.defines(code`Write`) ? [...aliases, writerType] : aliases;
      return lines([...(types.length > 0 ? [lines(types)] : []), ...scope.declarations(), ...outlines], "apart");
    },
    usesConverters: () => scope.usesConverters,
  };
}

function once<Key>(make: (key: Key) => Code): (key: Key) => Code {
  const known = new Map<Key, Code>();
  return (key) => {
    const made = known.get(key) ?? make(key);
    known.set(key, made);
    return made;
  };
}
