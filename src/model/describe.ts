import type { Shape } from "./shape.js";

const itemsShown = 5;

function shown(items: readonly string[], separator: string): string {
  return (items.length > itemsShown ? [...items.slice(0, itemsShown - 1), "…"] : items).join(separator);
}

/** A short way to write a shape in a message: its name, or else much as TypeScript would. */
export function describe(shape: Shape, depth = 2): string {
  const [name] = shape.title?.candidates ?? [];
  if (name !== undefined && shape.title?.written) return name;
  const inner = (child: Shape): string => (depth > 0 ? describe(child, depth - 1) : "…");
  const members = (fields: readonly { key: string; shape: Shape }[]): string[] =>
    fields.map((field) => `${field.key}: ${inner(field.shape)}`);
  switch (shape.kind) {
    case "null":
      return shape.value === "undefined" ? "undefined" : "null";
    case "number":
      return shape.integer ? "Int" : "number";
    case "enum":
      return shown(
        shape.members.map(({ value }) => (typeof value === "string" ? JSON.stringify(value) : String(value))),
        " | ",
      );
    case "date":
      return "Date";
    case "temporal":
      return `Temporal.${shape.type}`;
    case "bytes":
      return shape.buffer ? "Buffer" : "Uint8Array";
    case "url":
      return "URL";
    case "file":
      return "UploadedFile";
    case "array":
      if (shape.container !== "array") return `${shape.container === "set" ? "Set" : "Iterable"}<${inner(shape.item)}>`;
      return inner(shape.item).includes(" | ") ? `(${inner(shape.item)})[]` : `${inner(shape.item)}[]`;
    case "positional": {
      const elements = shape.elements.map((element) => inner(element.shape));
      return `[${shown(shape.rest ? [...elements, `...${inner(shape.rest)}[]`] : elements, ", ")}]`;
    }
    case "tuple":
      return `[${shown(members(shape.fields), ", ")}]`;
    case "object": {
      const entries = shape.entries.map((each) => ({ key: `[key: ${each.key}]`, shape: each.shape }));
      return `{ ${shown(members([...shape.fields, ...entries]), "; ")} }`;
    }
    case "map":
      return `Map<${inner(shape.key)}, ${shape.form.as === "object" ? inner(shape.form.entries.shape) : "…"}>`;
    case "union":
      return shown(shape.members.map(inner), " | ");
    case "toJSON":
      return name ?? `{ toJSON(): ${inner(shape.result)} }`;
    case "converted":
      return name ?? `the type of the converter ${shape.converter}`;
    case "unknown":
    case "never":
    case "boolean":
    case "string":
    case "bigint":
      return shape.kind;
  }
}

/** `a, b or c`. */
export function either(words: readonly string[]): string {
  const distinct = [...new Set(words)];
  return distinct.length < 2 ? distinct.join("") : `${distinct.slice(0, -1).join(", ")} or ${distinct.at(-1) ?? ""}`;
}
