import { ts } from "ts-morph";
import { decoratorCalls, type LibraryDecorator } from "../../../decorator-calls.js";
import type { TypeUse } from "../../type-use.js";
import { classTransformer } from "./class-transformer.js";
import { classValidator } from "./class-validator.js";
import type { Decorated, Library, Said } from "./library.js";
import { mongoose } from "./mongoose.js";
import { nestSwagger } from "./nest-swagger.js";
import { typeorm } from "./typeorm.js";

/** The libraries whose decorators are read. Where two disagree, the earlier holds. */
const libraries: readonly Library[] = [classTransformer, typeorm, mongoose, classValidator, nestSwagger];

/** A property, and the classes that its holder is or was mapped from. */
type Property = Pick<Decorated, "key" | "declarations" | "isInstance"> & { readonly classes: readonly ts.Node[] };

function merge(first: Said, second: Said): Said {
  const held = Object.entries(first).filter(([, value]) => value !== undefined && value !== false);
  return {
    ...second,
    ...Object.fromEntries(held),
    default: first.default === undefined ? second.default : first.default,
    rules: [...(first.rules ?? []), ...(second.rules ?? [])],
    examples: first.examples?.length ? first.examples : second.examples,
    extensions: { ...second.extensions, ...first.extensions },
  };
}

/** Reads what other libraries' decorators say of classes. It knows each by the package that it comes from. */
export class DecoratorTable {
  readonly #checker: ts.TypeChecker;
  readonly #calls = new Map<ts.Node, readonly LibraryDecorator[]>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  ofProperty(use: TypeUse, { classes, ...property }: Property): Said {
    if (!use.view && ![...property.declarations, ...classes].some(isDecorated)) return {};
    return this.#ask(use, (library) =>
      library.ofProperty({
        ...property,
        checker: this.#checker,
        use,
        decorators: this.#on(property.declarations, library),
        ofClass: this.#on(classes, library),
      }),
    );
  }

  ofClass(use: TypeUse, declaration: ts.Node | undefined): Said {
    if (!declaration || !isDecorated(declaration)) return {};
    return this.#ask(use, (library) => library.ofClass?.(this.#on([declaration], library)) ?? []);
  }

  #ask(use: TypeUse, question: (library: Library) => readonly Said[]): Said {
    return libraries
      .filter(({ applies }) => applies(use))
      .flatMap(question)
      .reduce(merge, {});
  }

  #on(nodes: readonly ts.Node[], { packages }: Library): LibraryDecorator[] {
    return nodes.filter(isDecorated).flatMap((node) => {
      const calls = this.#calls.get(node) ?? decoratorCalls(this.#checker, node);
      this.#calls.set(node, calls);
      return calls.filter(({ module }) => packages.includes(module));
    });
  }
}

function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && node.modifiers?.some(ts.isDecorator) === true;
}
