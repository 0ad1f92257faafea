import type { Shape } from "../../model/shape.js";

/**
 * Shapes form cycles and long chains, so each is handed out empty and filled in later, one level at a time. Nothing
 * recurses over a type's depth.
 */
export class ShapeQueue {
  readonly #builders = new Map<Shape, () => Shape>();
  readonly #stack: Shape[] = [];
  readonly #finishers: (() => void)[] = [];
  readonly #checks: (() => void)[] = [];
  #abandoned = false;

  defer(build: () => Shape): Shape {
    const shape: Shape = { kind: "never" };
    this.#builders.set(shape, build);
    this.#stack.push(shape);
    return shape;
  }

  /** Fills in the top level of a shape now. */
  readonly open = (shape: Shape): Shape => {
    const build = this.#builders.get(shape);
    if (!this.#builders.delete(shape) || !build || this.#abandoned) return shape;
    return Object.assign(shape, this.open(build()));
  };

  /** For work on a field that needs its shape to be filled in. */
  finish(work: () => void): void {
    this.#finishers.push(work);
  }

  /** For work that needs every field to be finished. */
  check(work: () => void): void {
    this.#checks.push(work);
  }

  /** For the last step of finishing a field: at once, or with the checks where it `waits` for other fields. */
  settle(work: () => void, waits: boolean): void {
    if (waits) this.check(work);
    else work();
  }

  /** Leaves the waiting shapes as `never`, for a type that has no end. */
  abandon(): void {
    this.#abandoned = true;
  }

  /** Completes every shape, depth first and in the order of the source. Tells whether it got to the end. */
  drain(): boolean {
    for (let shape = this.#stack.pop(); shape; shape = this.#stack.pop()) {
      const height = this.#stack.length;
      this.open(shape);
      for (const child of this.#stack.splice(height).reverse()) this.#stack.push(child);
    }
    const complete = !this.#abandoned;
    this.#abandoned = false;
    for (const steps of [this.#finishers, this.#checks]) for (const step of steps.splice(0)) if (complete) step();
    return complete;
  }
}
