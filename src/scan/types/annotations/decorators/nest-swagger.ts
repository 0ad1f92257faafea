// https://docs.nestjs.com/openapi/types-and-parameters
import type { Narrowing } from "../../../../model/constrain.js";
import type { Json } from "../../../../model/shape.js";
import type { LibraryDecorator } from "../../../decorator-calls.js";
import { booleanOf, entriesOf, isOn, jsonOf, optionOf, textOf, type Value } from "../../../values/value.js";
import { bound, format, ofItems, oneOf, pattern } from "./arguments.js";
import type { Library, Said } from "./library.js";

const ofValues = ["multipleOf", "minLength", "maxLength", "exclusiveMinimum", "exclusiveMaximum"] as const;
const ofHolders = ["minItems", "maxItems", "minProperties", "maxProperties"] as const;

function text(options: Value | undefined, name: string): string | undefined {
  return textOf(optionOf(options, name)) || undefined;
}

/** What is about a string or a number is about each item where the property is a list. */
function valueRules(options: Value | undefined): Narrowing[] {
  const option = (name: string): Value | undefined => optionOf(options, name);
  return ofItems([
    ...(text(options, "type") === "integer" ? [{ keyword: "integer" } as const] : []),
    ...oneOf(option("enum")),
    ...format(text(options, "format")),
    ...pattern(option("pattern")),
    ...bound(isOn(options, "exclusiveMinimum") ? "exclusiveMinimum" : "minimum", option("minimum")),
    ...bound(isOn(options, "exclusiveMaximum") ? "exclusiveMaximum" : "maximum", option("maximum")),
    ...ofValues.flatMap((keyword) => bound(keyword, option(keyword))),
  ]);
}

function examplesIn(options: Value | undefined): Json[] {
  const several = optionOf(options, "examples");
  const named = [...entriesOf(several).values()].map((each) => optionOf(each, "value") ?? each);
  const all = [entriesOf(options).get("example"), ...(several?.kind === "list" ? several.items : named)];
  return all.map(jsonOf).filter((example) => example !== undefined);
}

function extensionsIn(options: Value | undefined): Record<string, Json> {
  const entries = [...entriesOf(options)].flatMap(([name, written]): [string, Json][] => {
    const value = name.startsWith("x-") ? jsonOf(written) : undefined;
    return value === undefined ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

function filesIn(options: Value | undefined): Said["file"] {
  if (text(optionOf(options, "items"), "format") === "binary") return "many";
  if (text(options, "format") !== "binary" && text(options, "type") !== "file") return undefined;
  return isOn(options, "isArray") ? "many" : "one";
}

function saidBy({ name, args: [options] }: LibraryDecorator): Said {
  if (name === "ApiHideProperty") return { unsent: true, unread: true };
  if (!["ApiProperty", "ApiPropertyOptional", "ApiResponseProperty"].includes(name)) return {};
  const is = (option: string): boolean => isOn(options, option);
  return {
    description: text(options, "description"),
    title: text(options, "title"),
    deprecated: is("deprecated"),
    examples: examplesIn(options),
    extensions: extensionsIn(options),
    default: jsonOf(entriesOf(options).get("default")),
    optional: name === "ApiPropertyOptional" || booleanOf(optionOf(options, "required")) === false,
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
