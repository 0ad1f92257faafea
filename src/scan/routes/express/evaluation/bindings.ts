import { ts } from "ts-morph";
import { computedKey, keyOf, memberOf } from "./members.js";
import type { Run } from "./run.js";
import { either, fields, is, list, opaque, optionsOf, through, type Held, type Scope } from "./values.js";

type Binder = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** Gives the names of a declaration their values. */
export function bind(run: Run, declaration: Binder, given: Held | undefined, scope: Scope): void {
  const { name } = declaration;
  const value = ts.isVariableDeclaration(declaration) ? given : withDefault(run, declaration, given, scope);
  if (value && !ts.isBindingElement(declaration) && declaration.type) noteType(value, declaration.type);
  if (ts.isIdentifier(name)) {
    scope.variables.set(declaration, { held: value && through(value, declaration), branch: run.branch });
    return;
  }
  const whole = value ?? opaque();
  name.elements.forEach((element, index) => {
    if (ts.isBindingElement(element)) bind(run, element, partOf(run, whole, element, index, scope), scope);
  });
}

function withDefault(run: Run, { initializer }: Binder, given: Held | undefined, scope: Scope): Held | undefined {
  if (!initializer) return given;
  const isMissing = (option: Held): boolean => is(option, "constant") && option.value.is === undefined;
  const options = given ? optionsOf(given) : [];
  if (given && !options.some(isMissing)) return given;
  return either([...options.filter((option) => !isMissing(option)), run.evaluate(initializer, scope)]);
}

function partOf(run: Run, whole: Held, element: ts.BindingElement, index: number, scope: Scope): Held {
  const { parent, dotDotDotToken: isRest } = element;
  if (ts.isArrayBindingPattern(parent)) {
    if (!isRest) return memberOf(run, whole, String(index));
    return is(whole, "list") ? list(whole.value.items.slice(index)) : opaque();
  }
  const keyFor = ({ propertyName, name }: ts.BindingElement): string | undefined =>
    propertyKey(run, { ...element, name: propertyName ?? name }, scope);
  const key = isRest ? undefined : keyFor(element);
  if (key !== undefined) return memberOf(run, whole, key);
  if (!isRest || !is(whole, "fields") || whole.value.spreads.length > 0) return opaque();
  const rest = fields(run);
  const taken = parent.elements.slice(0, -1).map(keyFor);
  for (const [name, held] of whole.value.properties) if (!taken.includes(name)) rest.properties.set(name, held);
  return { value: rest };
}

export function propertyKey(run: Run, declaration: ts.NamedDeclaration, scope: Scope): string | undefined {
  const { name } = declaration;
  return name && ts.isComputedPropertyName(name)
    ? computedKey(run, run.evaluate(name.expression, scope))
    : keyOf(declaration);
}

export function noteType(held: Held, annotation: ts.TypeNode): void {
  for (const { value } of optionsOf(held)) {
    if (value.kind === "native") value.typedAs?.(annotation, []);
    if (value.kind !== "fields" || value.spreads.length !== 1) continue;
    for (const spread of value.spreads) {
      if (is(spread, "native")) spread.value.typedAs?.(annotation, [...value.properties.keys()]);
    }
  }
}

export function bindParameters(
  run: Run,
  { parameters }: ts.SignatureDeclaration,
  given: readonly Held[],
  missing: Held,
  scope: Scope,
): void {
  const named = parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
  named.forEach((parameter, index) => {
    bind(run, parameter, parameter.dotDotDotToken ? list(given.slice(index)) : (given[index] ?? missing), scope);
  });
}
