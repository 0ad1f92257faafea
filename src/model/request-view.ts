import { childrenOf, holding, mapChildren, reachable } from "./graph.js";
import type { Field, Shape } from "./shape.js";

function inRequest<Subject extends Field>(field: Subject): Subject {
  if (!field.access || field.travel === "none") return field;
  return { ...field, travel: field.access === "readOnly" ? "checked" : "both" };
}

function hasAccess(shape: Shape): boolean {
  return "fields" in shape && shape.fields.some((field) => inRequest(field) !== field);
}

/**
 * Gives a shape as a request has it. One that reaches a `@readOnly` or `@writeOnly` field requires other fields there
 * than in a response, so it becomes a component of its own, `<Name>Input`. Any other shape serves both ways.
 */
export function createRequestView(): (shape: Shape) => Shape {
  const views = new Map<Shape, Shape>();
  const viewOf = (shape: Shape): Shape => views.get(shape) ?? shape;
  return (root) => {
    const shapes = reachable([root], (shape) => views.has(shape));
    const differing = holding(
      shapes,
      (shape) => hasAccess(shape) || childrenOf(shape).some((child) => viewOf(child) !== child),
    );

    // The copies may form cycles, so all of them exist before any is filled in.
    for (const shape of shapes) views.set(shape, differing.has(shape) ? { ...shape } : shape);
    for (const shape of differing) {
      const copy = mapChildren(shape, viewOf);
      const title = shape.title && { written: false, candidates: shape.title.candidates.map((name) => `${name}Input`) };
      Object.assign(
        viewOf(shape),
        copy,
        { title, nickname: shape.nickname && `${shape.nickname}Input` },
        "fields" in copy && { fields: copy.fields.map(inRequest) },
      );
    }
    return viewOf(root);
  };
}
