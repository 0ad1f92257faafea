import type { Shape } from "../shape.js";
import { asVariant, changeFields, createView, type View } from "./view.js";

/** What is never sent is left out of the response's schema, so that the document does not tell of it either. */
function withoutUnsent(shape: Shape): Shape {
  return changeFields(shape, ({ travel }) =>
    travel === "read" ? { travel: "none", access: undefined, optional: true, shape: { kind: "never" } } : undefined,
  );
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
  return isLost ? { kind: "unknown", docs } : withoutUnsent(shape);
}

/** A result as Nest hands it to its platform. */
export function createResultView(isSerialized: boolean): View {
  return createView({
    change: isSerialized ? serialized : withoutUnsent,
    rename: (shape) => asVariant(shape, isSerialized ? "Serialized" : "Json"),
  });
}
