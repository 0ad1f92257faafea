// What the method and class decorators of @nestjs/swagger say. A comment wins over them.
import { ts } from "ts-morph";
import { listOf } from "../../../model/nest-shapes.js";
import type { ErrorResponse, Operation } from "../../../model/operation.js";
import type { Json, Shape } from "../../../model/shape.js";
import type { TypeUse } from "../../types/type-scanner.js";
import { instanceType } from "../classes.js";
import { commentOf } from "../route-comment.js";
import type { RouteScan } from "../route-scan.js";
import { argumentOf, decoratorsOf, type NestHandler, type NestRoute } from "./handlers.js";
import { statusNamed } from "./response/statuses.js";
import { listedBy } from "./source/applied.js";
import { startEvaluation } from "../../values/evaluate.js";
import { resultOf } from "../../values/follow.js";
import { booleanOf, isOn, entriesOf, jsonOf, numberOf, optionOf, textOf, type Value } from "../../values/value.js";

/** One `@ApiResponse`, or one of its short forms. */
export interface ApiResponse {
  readonly status: number;
  readonly options: Value | undefined;
}

const scalars = new Map<string, Shape>([
  ["string", { kind: "string", rules: [] }],
  ["number", { kind: "number", integer: false, rules: [] }],
  ["integer", { kind: "number", integer: true, rules: [] }],
  ["boolean", { kind: "boolean" }],
]);

export function isHidden({ handler, site }: NestRoute): boolean {
  const { own, shared } = commentOf(site);
  const excluding = decoratorsOf(handler, "ApiExcludeEndpoint", "ApiExcludeController");
  return [...own("hidden"), ...shared("hidden")].length > 0 || excluding.some(({ args }) => booleanOf(args[0]) ?? true);
}

/** The texts of `@ApiTags`, `@ApiConsumes` or `@ApiProduces`, on the class and then on the method. */
export function textsListed({ own, shared }: NestHandler, name: string): string[] {
  return [...new Set(listedBy([...shared, ...own], name).flatMap((value) => textOf(value) ?? []))];
}

export function apiResponses({ own, shared }: NestHandler): ApiResponse[] {
  return [...own, ...shared].flatMap(({ name, args: [options] }) => {
    const word = /^Api(\w*)Response$/.exec(name)?.[1];
    const status = word === "" ? numberOf(optionOf(options, "status")) : word && statusNamed(word);
    return typeof status === "number" ? { status, options } : [];
  });
}

/** The shape that the options `type`, `enum` and `isArray` give, where the source tells. */
export function shapeOfOptions(scan: RouteScan, options: Value | undefined, use: TypeUse): Shape | undefined {
  const many = (item: Shape | undefined): Shape | undefined => item && listOf(item);
  const shapeOf = (value: Value | undefined): Shape | undefined => {
    if (value?.kind === "list") return many(shapeOf(value.items[0]));
    if (value?.kind === "function") return shapeOf(resultOf(startEvaluation(scan.checker), value));
    if (value?.kind !== "class") return value && scalars.get((textOf(value) ?? value.node.getText()).toLowerCase());
    const { declaration } = value;
    if (declaration.typeParameters) return undefined;
    return scan.types.shapeOf(instanceType(scan.checker, declaration), { ...use, typeNode: undefined });
  };
  const item = enumOf(scan, optionOf(options, "enum"), use) ?? shapeOf(optionOf(options, "type"));
  return booleanOf(optionOf(options, "isArray")) && item?.kind !== "array" ? many(item) : item;
}

/** An enum, or a list of literals, as `ParseEnumPipe` and the option `enum` take them. */
export function enumOf(scan: RouteScan, value: Value | undefined, use: TypeUse): Shape | undefined {
  const type = value && enumType(scan.checker, value.node);
  if (type) return scan.types.shapeOf(type, { ...use, typeNode: undefined });
  const listed = value?.kind === "list" ? value.items : [...entriesOf(value).values()];
  const wires = listed.flatMap((item) => textOf(item) ?? numberOf(item) ?? []);
  const isTold = wires.length > 0 && wires.length === listed.length;
  return isTold ? { kind: "enum", members: wires.map((wire) => ({ value: wire, wire })) } : undefined;
}

function enumType(checker: ts.TypeChecker, node: ts.Node): ts.Type | undefined {
  const symbol = checker.getTypeAtLocation(node).getSymbol();
  return symbol && symbol.flags & ts.SymbolFlags.Enum ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
}

export function applySwagger(route: NestRoute, operation: Operation): Operation {
  const { handler, site } = route;
  const { docs, results } = operation;
  const { own, shared } = commentOf(site);
  const options = argumentOf(handler, "ApiOperation");
  const text = (name: string): string | undefined => textOf(optionOf(options, name)) || undefined;
  const id = own("operationId").length > 0 ? undefined : text("operationId");

  const isTagged = [...own("tags", "tag"), ...shared("tags", "tag")].length > 0;
  const tags = isTagged ? [] : textsListed(handler, "ApiTags");
  const described = apiResponses(handler).map(({ status, options: given }): ErrorResponse => ({
    status,
    description: textOf(optionOf(given, "description")) ?? "",
  }));
  const successes = described.filter(({ status, description }) => status < 400 && description !== "");
  const success = successes.find(({ status }) => status === results[0]?.status) ?? successes[0];
  const extensions = decoratorsOf(handler, "ApiExtension").flatMap(({ args }): [string, Json][] => {
    const [name, value] = [textOf(args[0]), jsonOf(args[1])];
    return name?.startsWith("x-") && value !== undefined ? [[name, value]] : [];
  });
  return {
    ...operation,
    id: id === undefined ? operation.id : site.ordinal === 1 ? id : `${id}_${site.ordinal}`,
    docs: {
      ...docs,
      summary: docs.summary ?? text("summary"),
      description: docs.description ?? text("description"),
      deprecated: docs.deprecated || isOn(options, "deprecated"),
      hidden: isHidden(route),
      tags: tags.length > 0 ? tags.map((name) => ({ name, description: docs.tags[0]?.description })) : docs.tags,
      returns: docs.returns ?? success?.description,
      throws: [...docs.throws, ...described.filter(({ status }) => status >= 400 && status <= 599)],
      extensions: { ...Object.fromEntries(extensions), ...docs.extensions },
    },
  };
}
