import { nestProblems } from "../../../../diagnostics/nest-problems.js";
import { branchesOf } from "../../../../model/graph.js";
import { plainField, plainObject, text } from "../../../../model/nest-shapes.js";
import { holdsTuple } from "../../../../model/nest.js";
import type { Input } from "../../../../model/operation.js";
import type { Field, Shape } from "../../../../model/shape.js";
import { groupOf, isGroup, textOf as spellingOf } from "../../../../model/text.js";
import { declaringPackage } from "../../../imported-name.js";
import { reportIn, useIn, type RouteScan } from "../../route-scan.js";
import { decoratorsOf, type NestRoute } from "../handlers.js";
import { booleanOf, itemsOf, jsonOf, optionOf, textOf, type Value } from "../../../values/value.js";
import { shapeOfOptions } from "../swagger.js";
import { decoratorsOfProperty, fieldOf, useOf } from "./fields.js";
import type { Source } from "./sources.js";

type Place = "path" | "query" | "header" | "cookie";

/** One parameter of the document. `owner` is the name in the program of the object that it is a property of. */
interface Parameter {
  readonly place: Place;
  readonly field: Field;
  readonly owner?: string;
}

const describers = { path: ["ApiParam"], query: ["ApiQuery"], header: ["ApiHeader", "ApiHeaders"], cookie: [] };
const placeNames = { path: "path", query: "query", header: "headers", cookie: "cookies" };

/** OpenAPI says that parameters with these names are ignored. */
const reservedHeaders = /^(accept|authorization|content-type)$/i;

/** A page cannot set these, so Swagger UI must not wait for them. */
const browserHeaders = /^(cookie|host|origin|referer|user-agent)$/i;

/** The parameters of the path, the query, the headers and the cookies. They are only documented: Nest's pipes read them. */
export function readParameters(
  scan: RouteScan,
  route: NestRoute,
  sources: readonly Source[],
  more: readonly Field[],
): Input[] {
  const byName = new Map<string, Parameter>();
  const keyOf = (place: Place, name: string): string => `${place} ${place === "header" ? name.toLowerCase() : name}`;
  const declared = sources.flatMap((source) => parametersOf(scan, route, source));
  for (const parameter of [...declared, ...more.map((field): Parameter => ({ place: "header", field }))]) {
    const key = keyOf(parameter.place, parameter.field.name);
    if (!byName.has(key)) byName.set(key, parameter);
  }
  for (const place of ["path", "query", "header"] as const) {
    for (const options of decoratorsOf(route.handler, ...describers[place]).flatMap(({ args }) => itemsOf(args[0]))) {
      const name = textOf(optionOf(options, "name"));
      if (name === undefined) continue;
      const known = byName.get(keyOf(place, name));
      byName.set(keyOf(place, name), { ...known, place, field: described(scan, route, options, name, known?.field) });
    }
  }
  return [...byName.values()].flatMap(inputOf);
}

function parametersOf(scan: RouteScan, { site }: NestRoute, source: Source): Parameter[] {
  const { part: place, key, declaration } = source;
  if (place === "body" || place === "raw" || place === "file") return [];
  // A type such as Node's `IncomingHttpHeaders` lists every header there is.
  const origin = source.type.getSymbol()?.declarations?.[0];
  if (key === undefined && origin && declaringPackage(origin) === "@types/node") return [];

  const field = fieldOf(scan, source, useOf(scan, site, source));
  if (holdsTuple(field.shape) && source.pipes.length === 0) {
    reportIn(scan, site, nestProblems.unconvertedTuple(placeNames[place]), declaration);
  }
  if (key !== undefined) return [{ place, field }];
  const branches = isGroup(field.shape) ? branchesOf(field.shape).filter((branch) => "fields" in branch) : [];
  const isTransformed = ({ key: property }: Field): boolean =>
    decoratorsOfProperty(scan.checker, source, property).some(({ name }) => name === "Transform");
  return branches.flatMap(({ fields }) =>
    fields
      .filter(({ travel }) => travel === "both")
      .map((member): Parameter => {
        // An object that the app makes itself mostly travels as JSON text.
        const shape = isGroup(member.shape) && isTransformed(member) ? text : member.shape;
        const optional = member.optional || branches.length > 1;
        return { place, field: { ...member, shape, optional }, owner: field.key };
      }),
  );
}

/** A field with what `@ApiParam`, `@ApiQuery` or `@ApiHeader` adds. A type that the handler declares stays. */
function described(
  scan: RouteScan,
  { site }: NestRoute,
  options: Value,
  name: string,
  known: Field | undefined,
): Field {
  const use = useIn(site, { direction: "request", node: options.node, view: { documented: true } });
  const isVague = ({ kind }: Shape): boolean =>
    kind === "unknown" || (kind === "string" && !!optionOf(options, "enum"));
  const claimed = !known || isVague(known.shape) ? shapeOfOptions(scan, options, use) : undefined;
  const field = known ?? plainField(name, text);
  const required = booleanOf(optionOf(options, "required"));
  const example = jsonOf(optionOf(options, "example"));
  const shape = claimed ?? field.shape;
  return {
    ...field,
    shape,
    optional: required === undefined ? field.optional : !required,
    docs: {
      ...field.docs,
      description: field.docs?.description ?? textOf(optionOf(options, "description")),
      deprecated: field.docs?.deprecated ?? booleanOf(optionOf(options, "deprecated")),
      examples: field.docs?.examples ?? (example !== undefined && scan.accepts(shape, example) ? [example] : undefined),
    },
  };
}

function inputOf({ place, field: declared, owner }: Parameter): Input[] {
  if (place === "header" && reservedHeaders.test(declared.name)) return [];
  const isSpelled = declared.shape.kind !== "unknown" && !("obstacle" in spellingOf(declared.shape, place));
  const field = isSpelled ? declared : { ...declared, shape: text, default: undefined };
  const key = owner === undefined ? field.key : `${owner}.${field.key}`;
  const spelling = spellingOf(field.shape, place);
  if ("obstacle" in spelling) return [];
  if (place === "path" || place === "query") return [{ kind: "parameter", in: place, key, field, text: spelling }];
  const group = groupOf(plainObject([field]), place, place === "header" && browserHeaders.test(field.name));
  return "obstacle" in group ? [] : [{ kind: "group", in: place, key: owner ?? placeNames[place], ...group }];
}
