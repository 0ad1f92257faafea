import type { Shape } from "../shape.js";
import { asVariant, changeFields, createView, type View } from "./view.js";

/** The document does not tell of what is never sent. A default is for requests, and would make a property optional. */
function asSent(shape: Shape): Shape {
  return changeFields(shape, (field) => {
    if (field.travel === "read") return { travel: "none", access: undefined, optional: true, shape: { kind: "never" } };
    return field.default === undefined ? undefined : { default: undefined };
  });
}

/**
 * As class-transformer leaves a value: a Set is an array and a Map an object. Any other instance is a copy of its own
 * properties, without the `toJSON` that its type goes by.
 */
function serialized(shape: Shape): Shape {
  const { docs } = shape;
  if (shape.kind === "array" && shape.container === "set") return { ...shape, container: "array" };
  if (shape.kind === "map" && shape.form.as === "object") {
    return { kind: "object", fields: [], entries: [shape.form.entries], closed: false, rules: shape.rules, docs };
  }
  const isLost = ["map", "toJSON", "url", "temporal"].includes(shape.kind);
  return isLost ? { kind: "unknown", docs } : asSent(shape);
}

/** A result as Nest hands it to its platform. */
export function createResultView(isSerialized: boolean): View {
  return createView({
    change: isSerialized ? serialized : asSent,
    rename: (shape) => asVariant(shape, isSerialized ? "Serialized" : "Json"),
  });
}

/** A cache may keep a result as JSON, so a date or a URL comes back from it as its text. */
function cached(shape: Shape): Shape {
  const text = shape.kind === "toJSON" && shape.result.kind === "string" ? shape.result : textFor(shape);
  return text ? { kind: "union", members: [{ ...shape, title: undefined }, text] } : shape;
}

function textFor(shape: Shape): Shape | undefined {
  const format = shape.kind === "url" ? "uri" : shape.kind === "date" && shape.encoding === "iso" && "date-time";
  return format ? { kind: "string", rules: [{ keyword: "format", value: format }] } : undefined;
}

export function createCacheView(): View {
  return createView({ change: cached, rename: (shape) => asVariant(shape, "Json") });
}
