import { nameShapes } from "../model/component-names.js";
import type { Shape } from "../model/shape.js";
import { createBranchJudge } from "../model/unions/ambiguity.js";
import { createLooks } from "../model/unions/looks.js";
import { createOutlineTable, type PlannedOutline } from "../model/unions/outline-table.js";
import type { WireOptions } from "../model/wire-options.js";
import { Code, code, data, lines, list } from "./code.js";
import { CodecScope } from "./codec-scope.js";
import { readerDefinition, wordsFor, writerDefinition, type Body, type Emitter } from "./emitter.js";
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

  /** A named shape is declared later, which ends cycles and keeps a long chain of types off the stack. */
  function memoized(
    inPlace: (shape: Shape) => Code,
    claim: (name: string) => Code,
    declare: (name: Code, shape: Shape) => void,
  ): (shape: Shape) => Code {
    const known = new Map<Shape | string, Code>();
    return (shape) => {
      const name = names.get(shape);
      const found = known.get(name ?? shape);
      if (found) return found;
      const made = name === undefined ? inPlace(shape) : claim(name);
      if (name !== undefined) pending.push(() => declare(made, shape));
      known.set(name ?? shape, made);
      return made;
    };
  }

  function functions(
    verb: string,
    bodyOf: (emitter: Emitter, shape: Shape) => Body,
    define: (body: readonly Code[]) => Code,
    parameters: Code,
  ): (shape: Shape) => Code {
    // A union calls the branches of the unions in it directly, so it can come round to itself without passing a name.
    const begun = new Map<Shape, Code | undefined>();
    return memoized(
      (shape) => {
        if (begun.has(shape)) {
          const name = scope.claim(verb, wordsFor(shape, names));
          begun.set(shape, name);
          return name;
        }
        begun.set(shape, undefined);
        const body = bodyOf(emitter, shape);
        if (body instanceof Code) return body;
        const name = begun.get(shape);
        return name
          ? scope.define(name, define(body))
          : scope.sharedFunction(verb, wordsFor(shape, names), define(body));
      },
      (name) => scope.claim(verb, name),
      (name, shape) => {
        const body = bodyOf(emitter, shape);
        scope.define(name, define(body instanceof Code ? [code`return ${body}(${parameters});`] : body));
      },
    );
  }

  const type: Codecs["type"] = memoized(
    (shape) => valueType(shape, type, scope),
    (name) => scope.claim("", name, "Value"),
    (name, shape) => aliases.push(code`type ${name} = ${valueType(shape, type, scope)};`),
  );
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
    codec: oncePerShape((shape) =>
      scope.constant(
        "codec",
        wordsFor(shape, names),
        code`rt.codecOf<${type(shape)}>(${emitter.writer(shape)}, ${emitter.reader(shape)}, ${maxDepth}${onePass(shape)})`,
      ),
    ),
    reader: oncePerShape((shape) =>
      scope.constant("reader", wordsFor(shape, names), code`rt.reader(${emitter.reader(shape)}, ${maxDepth})`),
    ),
    declarations() {
      for (const declare of pending) declare();
      const table = emitter.outlines.outlines.map(outline);
      const outlines = table.length > 0 ? [code`const outlines = new rt.Outlines(${list(table)});`] : [];
      return lines([...(aliases.length > 0 ? [lines(aliases)] : []), ...scope.declarations(), ...outlines], "apart");
    },
    usesConverters: () => scope.usesConverters,
  };
}

function oncePerShape(make: (shape: Shape) => Code): (shape: Shape) => Code {
  const known = new Map<Shape, Code>();
  return (shape) => {
    const made = known.get(shape) ?? make(shape);
    known.set(shape, made);
    return made;
  };
}
