// https://docs.nestjs.com/openapi/types-and-parameters
import type { Narrowing } from "../../../../model/constrain.js";
import type { Json } from "../../../../model/shape.js";
import { isList, isRecord, jsonOf, optionOf, type Constant } from "../../../constants.js";
import type { LibraryDecorator } from "../../../decorator-calls.js";
import { bound, format, ofItems, oneOf, pattern } from "./arguments.js";
import type { Library, Said } from "./library.js";

const ofValues = ["multipleOf", "minLength", "maxLength", "exclusiveMinimum", "exclusiveMaximum"] as const;
const ofHolders = ["minItems", "maxItems", "minProperties", "maxProperties"] as const;

function text(options: Constant, name: string): string | undefined {
  const value = optionOf(options, name);
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** What is about a string or a number is about each item where the property is a list. */
function valueRules(options: Constant): Narrowing[] {
  const option = (name: string): Constant => optionOf(options, name);
  return ofItems([
    ...(option("type") === "integer" ? [{ keyword: "integer" } as const] : []),
    ...oneOf(option("enum")),
    ...format(option("format")),
    ...pattern(option("pattern")),
    ...bound(option("exclusiveMinimum") === true ? "exclusiveMinimum" : "minimum", option("minimum")),
    ...bound(option("exclusiveMaximum") === true ? "exclusiveMaximum" : "maximum", option("maximum")),
    ...ofValues.flatMap((keyword) => bound(keyword, option(keyword))),
  ]);
}

function examplesIn(options: Constant): Json[] {
  const several = optionOf(options, "examples");
  const named = isRecord(several) ? [...several.values()].map((each): Constant => optionOf(each, "value") ?? each) : [];
  const all: Constant[] = [optionOf(options, "example"), ...(isList(several) ? several : named)];
  return all.map(jsonOf).filter((example) => example !== undefined);
}

function extensionsIn(options: Constant): Record<string, Json> {
  const entries = [...(isRecord(options) ? options : [])].flatMap(([name, written]): [string, Json][] => {
    const value = name.startsWith("x-") ? jsonOf(written) : undefined;
    return value === undefined ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

function filesIn(options: Constant): Said["file"] {
  if (text(optionOf(options, "items"), "format") === "binary") return "many";
  if (text(options, "format") !== "binary" && text(options, "type") !== "file") return undefined;
  return optionOf(options, "isArray") === true ? "many" : "one";
}

function saidBy({ name, args: [options] }: LibraryDecorator): Said {
  if (name === "ApiHideProperty") return { unsent: true, unread: true };
  if (!["ApiProperty", "ApiPropertyOptional", "ApiResponseProperty"].includes(name)) return {};
  const is = (option: string): boolean => optionOf(options, option) === true;
  return {
    description: text(options, "description"),
    title: text(options, "title"),
    deprecated: is("deprecated"),
    examples: examplesIn(options),
    extensions: extensionsIn(options),
    default: jsonOf(optionOf(options, "default")),
    optional: name === "ApiPropertyOptional" || optionOf(options, "required") === false,
    nullable: is("nullable"),
    unread: name === "ApiResponseProperty" || is("readOnly"),
    unsent: is("writeOnly"),
    file: filesIn(options),
    rules: [
      ...valueRules(options),
      ...valueRules(optionOf(options, "items")),
      ...ofHolders.flatMap((keyword) => bound(keyword, optionOf(options, keyword))),
      ...(is("uniqueItems") ? [{ keyword: "uniqueItems", value: true } as const] : []),
    ],
  };
}

export const nestSwagger: Library = {
  packages: ["@nestjs/swagger"],
  applies: ({ view }) => view?.documented === true,
  ofProperty: ({ decorators }) => decorators.map(saidBy),
  ofClass: (decorators) =>
    decorators
      .filter(({ name }) => name === "ApiSchema")
      .map(({ args: [options] }) => ({ name: text(options, "name"), description: text(options, "description") })),
};
