import { edgesOf, reachable } from "./graph.js";
import { legalName, nameWord } from "./naming.js";
import type { Shape, Title } from "./shape.js";
import { compareText } from "./text-order.js";
import { discriminatorOf } from "./unions/discriminator.js";
import { asVariant } from "./views/view.js";

/** A shape without a name that is used twice is written out twice only up to this many parts. */
const largestRepeated = 48;

function implied(...candidates: string[]): Title {
  return { candidates: candidates.map(legalName), written: false };
}

/** The titles of shapes, and titles for those that have none but cannot be written in place. */
export function titlesOf(roots: readonly Shape[]): Map<Shape, Title> {
  // To use a type in a PATCH is to use it again, though the PATCH has a copy.
  const originals = roots.map((root) => root.patchOf ?? root);
  const shapes = reachable(originals);
  const titles = new Map(shapes.flatMap((shape) => (shape.title ? [[shape, shape.title] as const] : [])));
  titleBranches(shapes, titles);
  titleRepeats(originals, titles);
  if (roots.every(({ patchOf }) => !patchOf)) return titles;
  return new Map(
    reachable(roots).flatMap((shape) => {
      const own = shape.title ?? titles.get(shape);
      const title = own ?? asVariant({ title: shape.patchOf && titles.get(shape.patchOf) }, "Patch").title;
      return title ? [[shape, title] as const] : [];
    }),
  );
}

function ownSize(shape: Shape): number {
  return shape.kind === "enum" ? 1 + shape.members.length / 4 : 1;
}

/** A discriminator maps values to components, so each of its branches must be one. */
function titleBranches(shapes: readonly Shape[], titles: Map<Shape, Title>): void {
  const unions = shapes.filter((shape) => shape.kind === "union");
  const rank = ({ title }: Shape): string => (title ? `${title.written ? "0" : "1"}${title.candidates.join()}` : "2");
  for (const union of unions.sort((first, second) => compareText(rank(first), rank(second)))) {
    const discriminator = discriminatorOf(union);
    if (!discriminator?.isText) continue;
    for (const [branch, [value]] of discriminator.branches) {
      if (titles.has(branch)) continue;
      const owners = union.title?.candidates ?? [nameWord(discriminator.name)];
      const names = owners.map((owner) => `${owner}_${nameWord(String(value))}`);
      titles.set(branch, { ...implied(...names), variants: union.title?.variants });
    }
  }
}

/** A cycle needs a name to end, and a large shape that is repeated needs one so that output stays linear. */
function titleRepeats(roots: readonly Shape[], titles: Map<Shape, Title>): void {
  const met = new Map<Shape, { readonly path: string; size: number }>();
  const measure = (shape: Shape, path: string): number => {
    const entry = { path, size: Infinity };
    met.set(shape, entry);
    let size = ownSize(shape);
    for (const [child, step = ""] of edgesOf(shape)) size += visit(child, `${path}_${nameWord(step) || "Item"}`);
    return (entry.size = size);
  };
  const visit = (shape: Shape, path: string): number => {
    if (titles.has(shape)) return 1;
    const entry = met.get(shape);
    const size = entry?.size ?? measure(shape, path);
    if (entry && size > largestRepeated) titles.set(shape, implied(shape.nickname ?? entry.path, entry.path));
    return titles.has(shape) ? 1 : size;
  };
  for (const [shape, { candidates }] of [...titles]) measure(shape, candidates[0] ?? "");
  for (const root of roots) visit(root, "Value");
}
