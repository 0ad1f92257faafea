import { branchesOf } from "../graph.js";
import { isRequired, type EnumMember, type Shape, type UnionShape } from "../shape.js";

/** A property that every branch but `null` has, with values that no two of them share. */
export interface Discriminator {
  readonly name: string;
  readonly branches: readonly (readonly [branch: Shape, values: readonly EnumMember["wire"][]])[];
  /** Only strings can be in OpenAPI's Discriminator Object. */
  readonly isText: boolean;
}

function valuesOf(branch: Shape, name: string): EnumMember["wire"][] {
  const field = "fields" in branch ? branch.fields.find((each) => each.name === name && isRequired(each)) : undefined;
  const options = field ? branchesOf(field.shape) : [];
  if (!options.every((option) => option.kind === "enum")) return [];
  return options.flatMap(({ members }) => members.map(({ wire }) => wire));
}

export function discriminatorOf(union: UnionShape): Discriminator | undefined {
  const objects = branchesOf(union).filter(({ kind }) => kind !== "null");
  const [first] = objects;
  if (objects.length < 2 || !first || !("fields" in first)) return undefined;
  const found = first.fields.flatMap(({ name }): Discriminator[] => {
    if (valuesOf(first, name).length === 0) return [];
    const branches = objects.map((branch) => [branch, valuesOf(branch, name)] as const);
    const all = branches.flatMap(([, values]) => values);
    if (branches.some(([, values]) => values.length === 0) || new Set(all).size < all.length) return [];
    return [{ name, branches, isText: all.every((value) => typeof value === "string") }];
  });
  return found.find(({ isText }) => isText) ?? found[0];
}
