// https://typeorm.io/docs/help/decorator-reference
import type { LibraryDecorator } from "../../../decorator-calls.js";
import { booleanOf, optionOf } from "../../../values/value.js";
import type { Library, Said } from "./library.js";

const toOne = ["OneToOne", "ManyToOne", "TreeParent"];
const relations = [...toOne, "OneToMany", "ManyToMany", "TreeChildren"];

function saidBy({ name, args }: LibraryDecorator, isPromise: () => boolean): Said {
  const option = (key: string): boolean | undefined =>
    booleanOf(
      optionOf(
        args.findLast(({ kind }) => kind === "record"),
        key,
      ),
    );
  if (relations.includes(name)) {
    // Reading a lazy relation runs a query.
    if (option("lazy") === true || isPromise()) return { unsent: true, unread: true };
    return { unloaded: option("eager") !== true, storedNull: toOne.includes(name) };
  }
  // The database works these out, so an entity that was only saved lacks them.
  if (name === "RelationId" || name === "VirtualColumn") return { unloaded: true, storedNull: true };
  if (!name.endsWith("Column") || name === "JoinColumn") return {};
  return {
    unloaded: option("select") === false,
    storedNull: option("nullable") === true || name === "DeleteDateColumn",
  };
}

export const typeorm: Library = {
  packages: ["typeorm"],
  applies: () => true,
  ofProperty({ checker, decorators, declarations }) {
    const isPromise = (): boolean =>
      declarations.some((node) => checker.getTypeAtLocation(node).getNonNullableType().getProperty("then"));
    return decorators.map((decorator) => saidBy(decorator, isPromise));
  },
};
