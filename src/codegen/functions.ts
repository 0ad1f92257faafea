import type { Shape } from "../model/shape.js";
import { Code, code } from "./code.js";
import type { CodecScope } from "./codec-scope.js";
import { wordsFor, type Body } from "./emitter.js";

/** One family of functions, such as the writers. */
export interface Family {
  readonly verb: string;
  readonly bodyOf: (shape: Shape) => Body;
  readonly define: (statements: readonly Code[]) => Code;
  readonly parameters: Code;
}

/** What lies deeper is declared later, which keeps a long chain of types off the stack. */
const maxNesting = 64;

/**
 * Gives the function of a shape. Its parts are made first, so types that are coded alike come to the same text and
 * share one function, whatever their names.
 */
export function createFunctions(
  scope: CodecScope,
  names: ReadonlyMap<Shape, string>,
  pending: (() => void)[],
  { verb, bodyOf, define, parameters }: Family,
): (shape: Shape) => Code {
  const known = new Map<Shape | string, Code>();
  const begun = new Set<Shape | string>();
  const defineAs = (name: Code, body: Body): Code =>
    scope.define(name, define(body instanceof Code ? [code`return ${body}(${parameters});`] : body));

  function make(shape: Shape, id: Shape | string): Code {
    const words = wordsFor(shape, names);
    // A type that comes round to itself needs its name before its text.
    if (begun.has(id)) return scope.claim(verb, words);
    if (begun.size >= maxNesting) {
      const name = scope.claim(verb, words);
      pending.push(() => defineAs(name, bodyOf(shape)));
      return name;
    }
    begun.add(id);
    const body = bodyOf(shape);
    begun.delete(id);
    const name = known.get(id);
    if (name) return defineAs(name, body);
    return body instanceof Code ? body : scope.sharedFunction(verb, words, define(body));
  }

  return (shape) => {
    const id = names.get(shape) ?? shape;
    const made = known.get(id) ?? make(shape, id);
    known.set(id, made);
    return made;
  };
}
