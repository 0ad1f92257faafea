// https://github.com/typestack/class-transformer
import { ts } from "ts-morph";
import type { LibraryDecorator } from "../../../decorator-calls.js";
import { isOn, mayHaveOption, optionOf, textOf, type Value } from "../../../values/value.js";
import type { Decorated, Library, Said } from "./library.js";

type Way = "toPlainOnly" | "toClassOnly";

/** Whether a decorator's options let it work that way: with both flags or with neither, it works both ways. */
function worksFor(way: Way, options: Value | undefined): boolean {
  const other = way === "toPlainOnly" ? "toClassOnly" : "toPlainOnly";
  return isOn(options, way) || !isOn(options, other);
}

function named(decorators: readonly LibraryDecorator[], wanted: string): LibraryDecorator[] {
  return decorators.filter(({ name }) => name === wanted);
}

function hasGroups(options: Value | undefined): boolean {
  const groups = optionOf(options, "groups");
  return groups?.kind === "list" ? groups.items.length > 0 : mayHaveOption(options, "groups");
}

function isHidden({ use, key, decorators, ofClass, isInstance, declarations }: Decorated, way: Way): boolean {
  const transformed = use.view?.transformed;
  if (named(decorators, "Exclude").some(({ args }) => worksFor(way, args[0]))) return true;
  if (transformed?.excludePrefixes?.some((prefix) => key.startsWith(prefix))) return true;
  const [exposed] = named(decorators, "Expose");
  if (exposed && !transformed && hasGroups(exposed.args[0])) return true;
  if (exposed?.certain && worksFor(way, exposed.args[0])) return false;
  const [excludes, exposes] = ["Exclude", "Expose"].map((name) => named(ofClass, name).length > 0);
  if (excludes && !exposes) return true;
  if (!transformed || !isInstance) return false;
  return isComputed(declarations) || (transformed.onlyExposed === true && excludes === exposes);
}

/** What is on the prototype is not among an instance's keys. */
function isComputed([declaration]: readonly ts.Node[]): boolean {
  return declaration !== undefined && (ts.isAccessor(declaration) || ts.isMethodDeclaration(declaration));
}

/** The type of what the serializer puts in a property's place, where that is not the property's value. */
function serializedType({ checker, decorators, declarations: [declaration] }: Decorated): ts.Type | undefined {
  const transforms = named(decorators, "Transform").filter(({ args }) => worksFor("toPlainOnly", args[1]));
  const maker = transforms[0]?.call.arguments[0] ?? (declaration && ts.isMethodDeclaration(declaration) && declaration);
  if (!maker) return undefined;
  const result = checker.getTypeAtLocation(maker).getCallSignatures()[0]?.getReturnType();
  const isTold = result && !(result.flags & ts.TypeFlags.Any) && transforms.length < 2;
  return isTold ? result : checker.getUnknownType();
}

/** What holds only where class-transformer itself makes the JSON or the instance. */
function remade(property: Decorated): Said {
  const [options] = named(property.decorators, "Expose")[0]?.args ?? [];
  const name = textOf(optionOf(options, "name"));
  const optional = hasGroups(options) || ["since", "until"].some((bound) => mayHaveOption(options, bound));
  if (!property.isInstance) return { optional };
  if (property.use.direction === "request") return { name, optional, unread: isComputed(property.declarations) };
  return { name, key: name, optional, type: serializedType(property) };
}

export const classTransformer: Library = {
  packages: ["class-transformer", "@nestjs/class-transformer"],
  applies: () => true,
  ofProperty: (property) => [
    { unsent: isHidden(property, "toPlainOnly"), unread: isHidden(property, "toClassOnly") },
    property.use.view?.transformed ? remade(property) : {},
  ],
};
