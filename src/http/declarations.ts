import type { Declaration } from "../runtime/api.js";

const declarationsKey = Symbol.for("tuplewire.declarations");

interface Holder {
  readonly [declarationsKey]?: Set<string>;
}

function ownDeclarations(prototype: Holder): Set<string> | undefined {
  return Object.hasOwn(prototype, declarationsKey) ? prototype[declarationsKey] : undefined;
}

/** A declaration as it would be written, which serves both to compare and to report it. */
export function describeDeclaration([member, decorator, ...values]: Declaration): string {
  const place = member === "" ? "the class" : `${member}()`;
  if (decorator === "requirement") return `@Security(${values.join()}) on ${place}`;
  const name = decorator.charAt(0).toUpperCase() + decorator.slice(1);
  const [first = "", ...scopes] = values;
  const written = [first === "" ? [] : JSON.stringify(first), scopes.length === 0 ? [] : JSON.stringify(scopes.sort())];
  return `@${name}(${written.flat().join(", ")}) on ${place}`;
}

export function recordDeclaration(prototype: object, description: string): void {
  const known = ownDeclarations(prototype);
  if (known) known.add(description);
  else Object.defineProperty(prototype, declarationsKey, { value: new Set([description]) });
}

/** What the decorators of an instance's class and of its base classes declared. */
export function declarationsOf(instance: object): Set<string> {
  const found = new Set<string>();
  for (let holder: object | null = instance; holder; holder = Reflect.getPrototypeOf(holder)) {
    ownDeclarations(holder)?.forEach((description) => found.add(description));
  }
  return found;
}
