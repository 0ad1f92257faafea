import { nestProblems } from "../../../../diagnostics/nest-problems.js";
import { anything, listOf, plainField, plainObject } from "../../../../model/nest-shapes.js";
import { holdsTuple, stopsToTuples, type NestConversion } from "../../../../model/nest.js";
import { anyMediaType, essenceOf, isJsonMediaType, type Input } from "../../../../model/operation.js";
import type { Field } from "../../../../model/shape.js";
import { groupOf, isGroup } from "../../../../model/text.js";
import { reportIn, useIn, type RouteScan } from "../../route-scan.js";
import { argumentOf, enhancersOf, type NestRoute } from "../handlers.js";
import { nestAncestor } from "../source/ancestry.js";
import { argumentsOf, booleanOf, itemsOf, makerOf, optionOf, textOf } from "../../../values/value.js";
import { shapeOfOptions, textsListed } from "../swagger.js";
import { decoratorsOfProperty, fieldOf, useOf } from "./fields.js";
import { classOf, type Source } from "./sources.js";

export interface Body {
  readonly input: Input | undefined;
  readonly conversions: readonly NestConversion[];
}

interface Taken {
  readonly source: Source;
  readonly field: Field;
}

const multipart = "multipart/form-data";
const formTypes = [multipart, "application/x-www-form-urlencoded"];
const uploaders = /^(File|Files|FileFields|AnyFiles|NoFiles)Interceptor$/;

export function readBody(scan: RouteScan, route: NestRoute, sources: readonly Source[]): Body {
  const { site, handler } = route;
  const files = uploadsOf(route, sources);
  const mediaTypes = files ? [multipart] : textsListed(handler, "ApiConsumes").map(essenceOf);
  const isJson = mediaTypes.length === 0 || mediaTypes.every(isJsonMediaType);
  const isForm = mediaTypes.length > 0 && mediaTypes.every((type) => formTypes.includes(type));
  const taken = sources
    .filter(({ part }) => part === "body")
    .map((source) => ({ source, field: fieldOf(scan, source, useOf(scan, site, source, isForm)) }));
  const whole = wholeBody(scan, route, taken, isForm);
  const isBytes = whole ? whole.shape.kind === "bytes" : sources.some(({ part }) => part === "raw");
  const conversions = isJson && !isBytes ? taken.flatMap((each) => conversionOf(scan, route, each)) : [];
  for (const { source, field } of isJson ? [] : taken) {
    if (holdsTuple(field.shape)) reportIn(scan, site, nestProblems.unconvertedTuple("form"), source.declaration);
  }
  // OpenAPI gives these methods no body, so the document cannot ask for one.
  if (site.method === "GET" || site.method === "HEAD") return { input: undefined, conversions: [] };

  const key = whole?.key ?? "body";
  const given = mediaTypes.length > 0 ? mediaTypes : undefined;
  if (isForm) {
    const declared = whole && "fields" in whole.shape ? whole.shape.fields : [];
    const others = declared.filter(({ name }) => !files?.some((file) => file.name === name));
    const shape = !files && whole && isGroup(whole.shape) ? whole.shape : plainObject([...(files ?? []), ...others]);
    const group = groupOf(shape, "form", false);
    if (!("obstacle" in group)) return { input: { kind: "group", in: "form", key, mediaTypes, ...group }, conversions };
  }
  if (isBytes || (!whole && given)) {
    return {
      input: { kind: "raw", key, as: "bytes", mediaTypes: given ?? [anyMediaType], optional: false },
      conversions,
    };
  }
  return { input: whole && { kind: "body", key, field: whole, mediaTypes: given }, conversions };
}

/** The body as one field: a parameter that takes all of it, or those that take a property each, or `@ApiBody`. */
function wholeBody(scan: RouteScan, route: NestRoute, taken: readonly Taken[], files: boolean): Field | undefined {
  const options = argumentOf(route.handler, "ApiBody");
  const description = textOf(optionOf(options, "description"));
  const described = (field: Field): Field => ({ ...field, docs: { description, ...field.docs } });
  const [typed, untyped] = [false, true].map(
    (isUnknown) =>
      taken.find(({ source, field }) => !source.key && (field.shape.kind === "unknown") === isUnknown)?.field,
  );
  if (typed) return described(typed);
  const keyed = taken.filter(({ source }) => source.key !== undefined).map(({ field }) => field);
  if (keyed.length > 0) {
    const optional = keyed.every((field) => field.optional);
    return described(plainField("body", plainObject(keyed.map((field) => ({ ...field, key: field.name }))), optional));
  }
  if (!options) return untyped;
  const view = { documented: true, validated: true };
  const use = useIn(route.site, { direction: "request", node: options.node, files, view });
  const optional = booleanOf(optionOf(options, "required")) === false;
  return described(plainField(untyped?.key ?? "body", shapeOfOptions(scan, options, use) ?? anything, optional));
}

/** A class, or a parameter with pipes of its own, is the app's to check. Only its tuples are left to convert. */
function conversionOf(scan: RouteScan, route: NestRoute, { source, field }: Taken): NestConversion[] {
  const { checker } = scan;
  const { index, key, pipes } = source;
  const { shape, optional } = field;
  if (shape.kind === "unknown" || shape.kind === "never") return [];
  const isDto = classOf(checker, source) !== undefined && shape.kind === "object";
  const own = pipes.filter((pipe) => nestAncestor(checker, pipe) !== "ValidationPipe");
  if (!isDto && own.length === 0) return [{ index, key, optional, piped: false, stops: [{ read: shape }] }];

  const holders = isDto ? shape.fields.filter((member) => holdsTuple(member.shape)) : [];
  const transforms = holders.filter((member) => checkTuple(scan, route, source, member));
  const piped = transforms.length > 0 || own.some((pipe) => nestAncestor(checker, pipe) === undefined);
  const stops = stopsToTuples(shape);
  return stops.length > 0 ? [{ index, key, optional: true, piped, stops }] : [];
}

/** Reports what would keep a tuple from getting through `ValidationPipe`, and tells whether the app transforms it. */
function checkTuple(scan: RouteScan, { site }: NestRoute, source: Source, { key, shape }: Field): boolean {
  const decorators = decoratorsOfProperty(scan.checker, source, key);
  const validators = decorators.filter(({ module }) => module === "class-validator").map(({ name }) => name);
  const isTransformed = decorators.some(({ name }) => name === "Transform");
  const { validation, declaration } = source;
  const asList = shape.kind === "tuple" ? validators.find((name) => /^(IsArray|Array\w+)$/.test(name)) : undefined;
  const strips = validation && booleanOf(optionOf(argumentsOf(validation)[0], "whitelist"));
  if (validation && asList !== undefined && !isTransformed) {
    reportIn(scan, site, nestProblems.refusedTuple(key, `@${asList} asks for an array`), declaration);
  } else if (strips && decorators.every(({ module }) => module === "@nestjs/swagger")) {
    reportIn(
      scan,
      site,
      nestProblems.refusedTuple(key, '"whitelist" strips a property without a validator'),
      declaration,
    );
  }
  return isTransformed;
}

/** The file fields of a route that has one of the upload interceptors. */
function uploadsOf({ handler }: NestRoute, sources: readonly Source[]): Field[] | undefined {
  const found = enhancersOf(handler, "Interceptors").flatMap((interceptor) => {
    const maker = makerOf(interceptor);
    const kind = maker.kind === "imported" ? uploaders.exec(maker.name)?.[1] : undefined;
    return kind === undefined ? [] : { kind, first: argumentsOf(interceptor)[0] };
  });
  if (found.length === 0) return undefined;
  const optional = sources.some(({ part, declaration }) => part === "file" && declaration.questionToken);
  const file = { kind: "file" } as const;
  return found.flatMap(({ kind, first }) => {
    const names = itemsOf(first).flatMap((item) => textOf(optionOf(item, "name") ?? item) ?? []);
    return names.map((name) =>
      plainField(name, kind === "File" ? file : listOf(file), optional || kind === "FileFields"),
    );
  });
}
