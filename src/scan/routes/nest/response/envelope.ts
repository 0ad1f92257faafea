import { ts } from "ts-morph";
import { nestProblems } from "../../../../diagnostics/nest-problems.js";
import { anything, enveloped, hole, plainField, plainObject, type Content } from "../../../../model/nest-shapes.js";
import type { Shape } from "../../../../model/shape.js";
import { mayBeUndefined } from "../../../types/checker/members.js";
import type { TypeUse } from "../../../types/type-scanner.js";
import { instanceType, memberName } from "../../classes.js";
import type { RouteScan } from "../../route-scan.js";
import { argumentsOf, choicesOf, isAbsent, makerOf, type Value } from "../../../values/value.js";
import { mentions, type Stage } from "./stages.js";

type EnvelopeStage = Extract<Stage, { kind: "envelope" }>;

/** A generic type whose first parameter is the result. */
export interface GenericEnvelope {
  readonly type: ts.Type;
  readonly parameter: ts.Type;
}

/** The type that the setting names. What is wrong with it is an error. */
export function namedEnvelope(scan: RouteScan): GenericEnvelope | undefined {
  const setting = scan.settings.nest?.envelope;
  if (setting === undefined) return undefined;
  const cut = setting.lastIndexOf("#");
  const name = setting.slice(cut + 1);
  const found = findEnvelope(scan, setting.slice(0, cut), name);
  if (typeof found !== "string") return found;
  const problem = nestProblems.invalidEnvelope(name, found);
  scan.diagnostics.push({ ...problem, severity: "error", trail: ['the setting "nest.envelope"'] });
  return undefined;
}

/** The type of this name in a file, or why there is none. */
function findEnvelope({ checker, program }: RouteScan, path: string, name: string): GenericEnvelope | string {
  const file = program.getSourceFile(path);
  if (!file) return "is in a file that is not part of the project";
  const module = checker.getSymbolAtLocation(file);
  const found =
    (module && checker.tryGetMemberInModuleExports(name, module)) ??
    checker.resolveName(name, file, ts.SymbolFlags.Type, true);
  if (!found) return "is not declared in that file";
  const symbol = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  return genericOf(checker, checker.getDeclaredTypeOfSymbol(symbol)) ?? "has no type parameter";
}

function genericOf(checker: ts.TypeChecker, type: ts.Type): GenericEnvelope | undefined {
  const [declaration] = (type.aliasSymbol ?? type.getSymbol())?.declarations ?? [];
  const isType =
    declaration &&
    (ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration));
  const first = isType ? declaration.typeParameters?.[0] : undefined;
  return first && { type, parameter: checker.getTypeAtLocation(first) };
}

/** A payload inside its envelope, or nothing where the source does not tell the envelope. */
export function wrap(
  scan: RouteScan,
  named: GenericEnvelope | undefined,
  stage: EnvelopeStage | undefined,
  payload: Content,
  use: TypeUse,
): Shape | undefined {
  const inner = { ...use, typeNode: undefined };
  const template = named ? genericTemplate(scan, named, inner) : stage && inferredTemplate(scan, stage, inner);
  if (!template || template.kind === "unknown") return undefined;
  if (stage?.passesSome && isWrapped(payload.shape, template)) return payload.shape;
  const mayBeAbsent = payload.mayBeAbsent || stage?.recovers === true;
  // In `data ?? []`, what takes the place of a missing result may be of any type.
  const isReplaced = payload.mayBeAbsent && stage?.made.some((made) => hasFallback(made, stage.result));
  return enveloped(template, isReplaced ? { shape: anything, mayBeAbsent } : { ...payload, mayBeAbsent });
}

function isWrapped(shape: Shape, template: Shape): boolean {
  if (shape.kind !== "object" || template.kind !== "object") return false;
  return (
    template.fields.every(({ key, optional }) => optional || shape.fields.some((field) => field.key === key)) &&
    shape.fields.every(({ key }) => template.fields.some((field) => field.key === key))
  );
}

function genericTemplate(scan: RouteScan, { type, parameter }: GenericEnvelope, use: TypeUse): Shape {
  return scan.types.shapeOf(type, { ...use, hole: { type: parameter, shape: hole } });
}

function inferredTemplate(scan: RouteScan, { made, result, recovers }: EnvelopeStage, use: TypeUse): Shape | undefined {
  const [first] = made;
  if (!first) return undefined;
  if (first.kind === "record") {
    return made.length === 1 && !recovers && mentions(first, result)
      ? recordTemplate(scan, first, result, use)
      : undefined;
  }
  const maker = makerOf(first);
  if (maker.kind !== "class" || made.some((other) => makerOf(other).node !== maker.node)) return undefined;
  const type = instanceType(scan.checker, maker.declaration);
  const generic = genericOf(scan.checker, type);
  if (generic) return genericTemplate(scan, generic, use);

  // A class that is not generic keeps the result under the name of its constructor's parameter.
  const position = argumentsOf(first).findIndex((given) => choicesOf(given).includes(result));
  const parameter = maker.declaration.members.find(ts.isConstructorDeclaration)?.parameters[position];
  const key = parameter && memberName(parameter);
  const shape = scan.types.shapeOf(type, use);
  if (shape.kind !== "object" || !shape.fields.some((field) => field.key === key)) return undefined;
  return {
    ...shape,
    fields: shape.fields.map((field) => (field.key === key ? { ...field, shape: hole, optional: false } : field)),
  };
}

function recordTemplate(scan: RouteScan, record: Value, result: Value, use: TypeUse): Shape | undefined {
  if (record.kind !== "record" || record.open) return undefined;
  const { checker } = scan;
  const fields = [...record.entries].map(([key, value]) => {
    if (mentions(value, result)) {
      const isPlain = choicesOf(value).every((each) => each === result || each.kind !== "unknown");
      const shape = value.kind === "record" ? recordTemplate(scan, value, result, use) : isPlain ? hole : undefined;
      return plainField(key, shape ?? anything, !shape);
    }
    const type = checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(value.node));
    const isKnown = !(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.VoidLike));
    return plainField(key, isKnown ? scan.types.shapeOf(type, use) : anything, mayBeUndefined(type));
  });
  return plainObject(fields);
}

function hasFallback(value: Value, result: Value): boolean {
  const choices = choicesOf(value);
  if (choices.includes(result)) return choices.some((other) => other !== result && !isAbsent(other));
  const parts = value.kind === "record" ? [...value.entries.values()] : argumentsOf(value);
  return parts.some((part) => hasFallback(part, result));
}
