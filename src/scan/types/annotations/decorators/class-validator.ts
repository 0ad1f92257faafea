// https://github.com/typestack/class-validator#validation-decorators
import { ts } from "ts-morph";
import type { Narrowing } from "../../../../model/constrain.js";
import type { LibraryDecorator } from "../../../decorator-calls.js";
import { evaluate } from "../../../values/evaluate.js";
import { isOn, jsonOf, numberOf, textOf, type Value } from "../../../values/value.js";
import { bound, format, ofItems, oneOf, pattern } from "./arguments.js";
import type { Decorated, Library, Said } from "./library.js";

const validators = new Map<string, (...args: readonly (Value | undefined)[]) => Narrowing[]>([
  ["IsInt", () => [{ keyword: "integer" }]],
  ["Min", (value) => bound("minimum", value)],
  ["Max", (value) => bound("maximum", value)],
  ["IsPositive", () => bound("exclusiveMinimum", 0)],
  ["IsNegative", () => bound("exclusiveMaximum", 0)],
  ["IsDivisibleBy", (value) => bound("multipleOf", value)],
  ["IsNotEmpty", () => bound("minLength", 1)],
  ["MinLength", (value) => bound("minLength", value)],
  ["MaxLength", (value) => bound("maxLength", value)],
  ["Length", (min, max) => [...bound("minLength", min), ...bound("maxLength", max)]],
  ["Matches", pattern],
  ["IsMongoId", () => [{ keyword: "pattern", value: "^[0-9a-fA-F]{24}$" }]],
  ["IsEmail", () => format("email")],
  ["IsUUID", () => format("uuid")],
  ["IsUrl", () => format("uri")],
  ["IsDateString", () => format("date-time")],
  ["IsISO8601", () => format("date-time")],
  ["IsRFC3339", () => format("date-time")],
  [
    "IsIP",
    (version) =>
      ["4", "6"].flatMap((each) =>
        textOf(version) === each || numberOf(version) === +each ? format(`ipv${each}`) : [],
      ),
  ],
  ["IsIn", oneOf],
  ["IsEnum", oneOf],
  ["Equals", (value) => oneOf(value && { kind: "list", node: value.node, items: [value] })],
  ["ArrayNotEmpty", () => bound("minItems", 1)],
  ["ArrayMinSize", (value) => bound("minItems", value)],
  ["ArrayMaxSize", (value) => bound("maxItems", value)],
  ["ArrayUnique", () => [{ keyword: "uniqueItems", value: true }]],
]);

function saidBy({ name, args, certain }: LibraryDecorator): Said {
  if (name === "IsOptional" || name === "ValidateIf") return { optional: true };
  const rules = (certain && validators.get(name)?.(...args)) || [];
  return { rules: args.some((each) => isOn(each, "each")) ? ofItems(rules) : rules };
}

/** The validator sees an instance, in which a property that was not sent has its initial value. */
function initialValue({ checker, isInstance, declarations }: Decorated): Said {
  const initializer = isInstance ? declarations.find(ts.isPropertyDeclaration)?.initializer : undefined;
  return initializer ? { optional: true, default: jsonOf(evaluate(checker, initializer)) } : {};
}

export const classValidator: Library = {
  packages: ["class-validator", "@nestjs/class-validator"],
  applies: ({ view, direction }) => view?.validated === true && direction === "request",
  ofProperty: (property) => [...property.decorators.map(saidBy), initialValue(property)],
};
