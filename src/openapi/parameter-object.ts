// https://spec.openapis.org/oas/v3.1.0#parameter-object
import type { BaseParameterObject, ParameterLocation, ParameterObject } from "openapi3-ts/oas31";
import type { GroupInput, Member, Operation } from "../model/operation.js";
import { parameterNames } from "../model/path-template.js";
import { isRequired } from "../model/shape.js";
import type { Text } from "../runtime/api.js";
import { defined } from "./defined.js";
import { anyOf, examplesOf, type DocumentWriter } from "./document-writer.js";

export function parameterObjects(writer: DocumentWriter, operation: Operation, shownPath: string): ParameterObject[] {
  const { inputs, docs, path, wildcard } = operation;
  const parameter = (member: Member, place: ParameterLocation, key: string): ParameterObject => {
    const described = describeMember(writer, member, docs.parameters.get(key));
    const required = place === "path" || described.required;
    return defined({
      name: member.name,
      in: place,
      ...described,
      required,
      ...styleOf(member.text, place),
      ...examplesOf(docs, key),
    });
  };
  const ofGroup = ({ key, members, optional, rest }: GroupInput, place: ParameterLocation): ParameterObject[] => {
    const named = members
      .filter(({ fields }) => fields.some(({ travel }) => travel === "both"))
      .map((member) =>
        parameter({ ...member, required: member.required && !optional }, place, `${key}.${member.fields[0].key}`),
      );
    if (place !== "query" || rest.length === 0) return named;
    const schema = {
      type: "object",
      additionalProperties: anyOf(rest.map((shape) => writer.schemas.schemaOf(shape))),
    } as const;
    const name = members.some((member) => member.name === key) ? `${key}*` : key;
    return [
      ...named,
      defined({ name, in: place, description: docs.parameters.get(key), style: "form", explode: true, schema }),
    ];
  };

  const declared = inputs.flatMap((input) => {
    if (input.kind === "group") return input.in === "form" ? [] : ofGroup(input, input.in);
    if (input.kind !== "parameter") return [];
    const { field, text } = input;
    return parameter({ name: field.name, fields: [field], required: isRequired(field), text }, input.in, input.key);
  });
  // A plain Express handler need not give its segments a type.
  const segments = parameterNames(path).map(
    (name): ParameterObject =>
      declared.find((other) => other.in === "path" && other.name === name) ??
      defined({ name, in: "path", description: docs.parameters.get(name), required: true, schema: { type: "string" } }),
  );
  const shownNames = parameterNames(shownPath);
  const shown = segments.map((segment, index) => ({
    ...segment,
    name: shownNames[index] ?? segment.name,
    ...(wildcard && index === segments.length - 1 && restOfPath(segment)),
  }));
  return [...shown, ...declared.filter((other) => other.in !== "path")];
}

/** OpenAPI has no wildcards, so only words and an extension tell of one. */
function restOfPath({ description }: ParameterObject): Partial<ParameterObject> {
  return { description: description ?? "The rest of the path, which may hold slashes.", "x-wildcard": true };
}

/** What a Parameter Object and a Header Object have in common. Its docs move out of the schema, to where tools show them. */
export function describeMember(
  writer: DocumentWriter,
  { fields, required }: Member,
  description?: string,
): BaseParameterObject {
  const [{ docs }] = fields;
  const schemas = fields.map((field) =>
    writer.schemas.fieldSchema({ ...field, docs: { ...field.docs, description: undefined, deprecated: undefined } }),
  );
  return defined({
    description: description ?? docs?.description,
    required: required || undefined,
    deprecated: docs?.deprecated,
    schema: anyOf(schemas),
  });
}

/** Only what differs from the location's default style. */
function styleOf(text: Text, place: ParameterLocation): Pick<ParameterObject, "style" | "explode"> {
  if (text.kind === "object") return { style: "deepObject", explode: true };
  return text.kind === "list" && text.split && place === "cookie" ? { explode: false } : {};
}
