import type { ts } from "ts-morph";
import { anything, plainField, text } from "../../../../model/nest-shapes.js";
import type { Field, Shape } from "../../../../model/shape.js";
import { decoratorCalls, type LibraryDecorator } from "../../../decorator-calls.js";
import type { TypeUse } from "../../../types/type-scanner.js";
import { useIn, type RouteScan, type RouteSite } from "../../route-scan.js";
import { isUntyped } from "../response/returned.js";
import { transformationOf } from "../response/stages.js";
import { methodOf, nestAncestor } from "../source/ancestry.js";
import { argumentsOf, isOn, jsonOf, optionOf, textOf, type Value } from "../../../values/value.js";
import { enumOf } from "../swagger.js";
import { classOf, type Source } from "./sources.js";

const parsed = new Map<string, Shape>([
  ["ParseIntPipe", { kind: "number", integer: true, rules: [] }],
  ["ParseFloatPipe", { kind: "number", integer: false, rules: [] }],
  ["ParseBoolPipe", { kind: "boolean" }],
  ["ParseDatePipe", { kind: "date", encoding: "iso" }],
  ["ParseUUIDPipe", { kind: "string", rules: [{ keyword: "format", value: "uuid" }] }],
]);

export function useOf(scan: RouteScan, site: RouteSite, source: Source, files = false): TypeUse {
  const { declaration, typeNode, part, validation } = source;
  const options = validation && optionOf(argumentsOf(validation)[0], "transformOptions");
  const transformed = validation && classOf(scan.checker, source) ? transformationOf([options]) : undefined;
  return useIn(site, {
    direction: "request",
    node: declaration.type ?? declaration.name,
    typeNode,
    files,
    textual: part !== "body",
    patch: part === "body" && site.method === "PATCH",
    view: { documented: true, validated: true, transformed },
  });
}

/** What a client sends for a parameter: its declared type, as far as its own pipes do not say otherwise. */
export function fieldOf(scan: RouteScan, source: Source, use: TypeUse): Field {
  const { checker } = scan;
  const declared = declaredField(scan, source, use);
  const pipeNamed = (test: RegExp): Value | undefined =>
    source.pipes.find((pipe) => test.test(nestAncestor(checker, pipe) ?? ""));
  const [parser, fallback] = [pipeNamed(/^Parse\w+Pipe$/), pipeNamed(/^DefaultValuePipe$/)];
  const field = { ...declared, name: source.key ?? declared.name };
  if (parser) {
    const given = argumentsOf(parser);
    field.shape = parsedShape(scan, nestAncestor(checker, parser) ?? "", given, declared.shape, use);
    // A parse pipe refuses a missing value, whatever the type says.
    field.optional = isOn(given.at(-1), "optional");
    if (!field.optional) field.default = undefined;
  }
  return fallback ? { ...field, optional: true, default: jsonOf(argumentsOf(fallback)[0]) } : field;
}

function declaredField(scan: RouteScan, source: Source, use: TypeUse): Field {
  const { declaration, type, pipes, key } = source;
  const input = key === undefined ? undefined : pipes.map((pipe) => inputOf(scan, pipe, source)).find(Boolean);
  if (!input && !isUntyped(type)) return scan.types.parameterField(declaration, type, use);
  const shape = input && scan.types.shapeOf(scan.checker.getNonNullableType(input), { ...use, typeNode: undefined });
  const optional = !input || declaration.questionToken !== undefined || declaration.initializer !== undefined;
  return plainField(declaration.name.getText(), shape ?? anything, optional);
}

/** What a pipe of the project's takes, where it gives something else: an id, say, for the entity that it loads. */
function inputOf({ checker }: RouteScan, pipe: Value, { type }: Source): ts.Type | undefined {
  const [parameter] = methodOf(checker, pipe, "transform")?.parameters ?? [];
  if (!parameter) return undefined;
  const taken = checker.getTypeAtLocation(parameter);
  const isPrimitive = (each: ts.Type): boolean =>
    checker.isTypeAssignableTo(checker.getNonNullableType(each), checker.getStringType()) ||
    checker.isTypeAssignableTo(checker.getNonNullableType(each), checker.getNumberType());
  return isUntyped(taken) || taken.isTypeParameter() || isPrimitive(type) ? undefined : taken;
}

function parsedShape(scan: RouteScan, name: string, [first]: readonly Value[], declared: Shape, use: TypeUse): Shape {
  if (name === "ParseEnumPipe") return declared.kind === "enum" ? declared : (enumOf(scan, first, use) ?? declared);
  if (name === "ParseArrayPipe" && (textOf(optionOf(first, "separator")) ?? ",") !== ",") return text;
  const shape = parsed.get(name);
  if (shape?.kind === "number" && declared.kind === "number") {
    return { ...declared, integer: declared.integer || shape.integer };
  }
  return shape && declared.kind !== "enum" ? shape : declared;
}

/** The decorators of libraries on one property of a parameter's class. */
export function decoratorsOfProperty(checker: ts.TypeChecker, { type }: Source, key: string): LibraryDecorator[] {
  const declarations = checker.getNonNullableType(type).getProperty(key)?.declarations ?? [];
  return declarations.flatMap((declaration) => decoratorCalls(checker, declaration));
}
