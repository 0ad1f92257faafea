import { keywordsOf } from "../model/keywords.js";
import { capitalized, nameWord } from "../model/naming.js";
import type { Rule } from "../model/rule.js";
import * as support from "../runtime/codec-support.js";
import { block, code, data, identifier, isIdentifier, join, lines, type Code } from "./code.js";

export type RuntimeName = keyof typeof support;

/** The top-level names of the part of a module that holds its codecs, and their declarations. */
export class CodecScope {
  readonly #taken = new Set(Object.keys(support));
  /** The last number that each name was given. */
  readonly #counts = new Map<string, number>();
  readonly #runtime = new Map<string, Code>();
  readonly #shared = new Map<string, Code>();
  readonly #constants: Code[] = [];
  readonly #functions: Code[] = [];
  usesConverters = false;

  /** Something of the runtime. It is copied to a constant, which the engine can inline and an import it cannot. */
  readonly use = (name: RuntimeName): Code => {
    const known = this.#runtime.get(name) ?? identifier(name);
    this.#runtime.set(name, known);
    return known;
  };

  /** Used only inside functions, so that the converters module may in turn import the generated one. */
  converter(name: string): Code {
    this.usesConverters = true;
    return isIdentifier(name) ? code`converters.${identifier(name)}` : code`converters[${name}]`;
  }

  /** An identifier that nothing else has. Every prefix and suffix keeps it clear of the module's fixed names. */
  claim(prefix: string, words: string, suffix = ""): Code {
    const stem = prefix + (prefix === "" ? words : capitalized(words)).replace(/\W/g, "_");
    const base = (/^\d/.test(stem) ? `_${stem}` : stem) + suffix;
    let [name, count] = [base, this.#counts.get(base) ?? 1];
    while (this.#taken.has(name)) name = `${base}${++count}`;
    this.#counts.set(base, count);
    this.#taken.add(name);
    return identifier(name);
  }

  /** A constant with this value; one serves all who ask for the same. */
  constant(kind: string, words: string, value: Code, type?: Code): Code {
    return this.#once(value, () => {
      const name = this.claim(kind, words);
      this.#constants.push(code`const ${name}${type ? code`: ${type}` : code``} = ${value};`);
      return name;
    });
  }

  rules(rules: readonly Rule[]): Code {
    const words = rules.map(({ keyword, value }) => nameWord(keyword === "format" ? value : keyword)).slice(0, 2);
    return this.constant("rules", words.join(""), code`${this.use("rules")}(${data(keywordsOf(rules))})`);
  }

  /** A function with this signature and body; one serves all who ask for the same. */
  sharedFunction(prefix: string, words: string, definition: Code): Code {
    return this.#once(definition, () => this.define(this.claim(prefix, words), definition));
  }

  define(name: Code, definition: Code): Code {
    this.#functions.push(code`const ${name}${definition}`);
    return name;
  }

  /** Whether any function has this type. */
  defines(type: Code): boolean {
    return this.#functions.some((each) => each.toString().includes(`: ${type.toString()} = (`));
  }

  #once(text: Code, make: () => Code): Code {
    const name = this.#shared.get(text.toString()) ?? make();
    this.#shared.set(text.toString(), name);
    return name;
  }

  declarations(): Code[] {
    const names = [...this.#runtime.keys()].sort().map(identifier);
    const rows = Array.from(
      { length: Math.ceil(names.length / 8) },
      (_, row) => code`${join(names.slice(row * 8, row * 8 + 8), ", ")},`,
    );
    const imports = names.length > 0 ? [code`const ${block(rows)} = rt;`] : [];
    return [...imports, ...this.#functions, ...(this.#constants.length > 0 ? [lines(this.#constants)] : [])];
  }
}
