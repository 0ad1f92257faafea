import type { Field, Shape } from "../shape.js";
import { asVariant, changeFields, createView, type View } from "./view.js";

/**
 * A shape that reaches a `@readOnly` or `@writeOnly` field requires other fields in a request than in a response, so it
 * becomes a component of its own, `<Name>Input`.
 */
export function createAccessView(): View {
  return createView({
    change: (shape) =>
      changeFields(shape, ({ access, travel }) =>
        access && travel !== "none" ? { travel: access === "readOnly" ? "checked" : "both" } : undefined,
      ),
    rename: ({ title, nickname }) => ({
      title:
        !title || title.variants
          ? title
          : { written: false, candidates: title.candidates.map((name) => `${name}Input`) },
      nickname: nickname && `${nickname}Input`,
    }),
  });
}

function asDeclared({ declared, shape, omitsNull }: Field): Partial<Field> | undefined {
  if (!declared) return undefined;
  const hasOurNull = !declared.nullable && !omitsNull && shape.kind === "union";
  return {
    declared: undefined,
    optional: declared.optional,
    omitsNull: omitsNull && declared.nullable,
    shape: (hasOurNull ? shape.members[0] : undefined) ?? shape,
  };
}

/** What an ORM may leave out or null, a client may not: the handler relies on the type. */
export function createDeclaredView(): View {
  return createView({
    change: (shape) => changeFields(shape, asDeclared),
    rename: (shape) => asVariant(shape, "Input"),
  });
}

/** In a PATCH, to leave a property out is to leave it as it is. An array is replaced whole, so its items keep defaults. */
export function createPatchView(): View {
  const isList = (shape: Shape): boolean =>
    shape.kind === "array" || shape.kind === "positional" || (shape.kind === "map" && shape.form.as === "pairs");
  return createView({
    change: (shape) =>
      changeFields(shape, (field) =>
        field.optional && field.default !== undefined ? { default: undefined } : undefined,
      ),
    rename: (shape) => ({ ...asVariant(shape, "Patch"), patchOf: shape }),
    endsAt: isList,
  });
}
