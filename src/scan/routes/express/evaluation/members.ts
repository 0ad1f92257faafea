import { ts } from "ts-morph";
import { hasModifier, memberName } from "../../classes.js";
import { hasBody } from "../../expressions.js";
import { builtInMember } from "./built-ins.js";
import { textOf, type Run } from "./run.js";
import {
  constant,
  deferred,
  either,
  is,
  opaque,
  optionsOf,
  settled,
  through,
  type Class,
  type Fields,
  type Held,
  type Opaque,
} from "./values.js";

export function memberOf(run: Run, owner: Held, key: string): Held {
  const { value } = owner;
  switch (value.kind) {
    case "either": {
      const present = optionsOf(owner).filter((option) => option.value.kind !== "constant" || option.value.is != null);
      return either(present.map((option) => memberOf(run, option, key)));
    }
    case "deferred":
      return deferred(() => memberOf(run, either(settled(owner)), key));
    case "native":
      return value.get?.(key) ?? (value.call && builtInMember(run, owner, key)) ?? opaque();
    case "opaque":
      return builtInMember(run, owner, key) ?? opaqueMember(owner, value, key);
    case "class":
      return staticOf(run, owner, value, key) ?? opaque();
    case "fields":
      return (
        value.properties.get(key) ??
        methodOf(run, owner, value.instanceOf, key, false) ??
        builtInMember(run, owner, key) ??
        value.spreads.flatMap((spread) => (is(spread, "native") ? memberOf(run, spread, key) : []))[0] ??
        (value.spreads.length > 0 || value.instanceOf ? opaque() : constant(undefined))
      );
    case "constant":
    case "list":
    case "closure":
      return builtInMember(run, owner, key) ?? opaque();
  }
}

function opaqueMember(of: Held, value: Opaque, key: string): Held {
  if (key === "default" && value.source?.length === 1) return of;
  const known = value.properties?.get(key);
  if (known) return known;
  const member = opaque({ member: { of, key }, source: value.source && [...value.source, `.${key}`] });
  (value.properties ??= new Map<string, Held>()).set(key, member);
  return member;
}

function staticOf(run: Run, self: Held, holder: Class, key: string): Held | undefined {
  for (let at: Class | undefined = holder; at; at = at.base) {
    const property = at.statics.properties.get(key);
    if (property) return property;
  }
  return methodOf(run, self, holder, key, true);
}

/** A method of a class or of its bases, or what a getter gives. */
export function methodOf(
  run: Run,
  self: Held,
  home: Class | undefined,
  key: string,
  isStatic: boolean,
): Held | undefined {
  if (!home) return undefined;
  const declaration = home.declaration.members.find(
    (member) =>
      (ts.isMethodDeclaration(member) || ts.isGetAccessor(member)) &&
      member.body !== undefined &&
      keyOf(member) === key &&
      hasModifier(member, ts.ModifierFlags.Static) === isStatic,
  );
  if (!declaration || !hasBody(declaration)) return methodOf(run, self, home.base, key, isStatic);
  const method: Held = { value: { kind: "closure", declaration, scope: home.scope, home }, node: declaration };
  return ts.isGetAccessor(declaration) ? run.call(method, { given: [], self, node: declaration }) : method;
}

export function keyOf(member: ts.NamedDeclaration): string | undefined {
  const { name } = member;
  return name && (ts.isPrivateIdentifier(name) || ts.isNumericLiteral(name)) ? name.text : memberName(member);
}

/** The name that `object[key]` stands for. A key that only a skipped step could tell is not worth that step. */
export function computedKey(run: Run, key: Held): string | undefined {
  return key.value.kind === "deferred" && run.mode !== "start" ? undefined : textOf(run.checker, key);
}

/** Without a key, it is a property whose name cannot be known. */
export function setMember(run: Run, owner: Held, key: string | undefined, held: Held, node: ts.Node): void {
  for (const { value } of settled(owner)) {
    const target = value.kind === "class" ? value.statics : value;
    if (target.kind === "fields") setField(run, target, key, through(held, node));
    else if (key === undefined) continue;
    else if (target.kind === "native") target.set?.(key, held);
    else if (target.kind === "opaque") (target.properties ??= new Map<string, Held>()).set(key, through(held, node));
  }
}

function setField(run: Run, target: Fields, key: string | undefined, held: Held): void {
  if (key === undefined) target.spreads.push(opaque());
  else if (target.branch === run.branch) target.properties.set(key, held);
  else target.properties.set(key, either([target.properties.get(key) ?? constant(undefined), held]));
}
