import type { Shape } from "../../model/shape.js";

/** How many types one use may lead to, where that of each property and each member of a union counts. */
export const mostTypes = 100_000;

export type Outcome = "complete" | "endless" | "too large";

/**
 * Shapes form cycles and long chains, so each is handed out empty and filled in later, one level at a time. Nothing
 * recurses over a type's depth.
 */
export class ShapeQueue {
  readonly #builders = new Map<Shape, () => Shape>();
  readonly #stack: Shape[] = [];
  readonly #finishers: (() => void)[] = [];
  readonly #checks: (() => void)[] = [];
  #outcome: Outcome = "complete";
  #size = 0;
  readonly #tooLarge = new Set<unknown>();

  defer(build: () => Shape): Shape {
    const shape: Shape = { kind: "never" };
    this.#builders.set(shape, build);
    this.#stack.push(shape);
    return shape;
  }

  /** Fills in the top level of a shape now. */
  readonly open = (shape: Shape): Shape => {
    const build = this.#builders.get(shape);
    if (!this.#builders.delete(shape) || !build || this.#outcome !== "complete") return shape;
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

  /** Leaves the waiting shapes as `never`. */
  abandon(outcome: Outcome): void {
    if (this.#outcome === "complete") this.#outcome = outcome;
  }

  /** Notes that a type is asked for. */
  count(type: unknown): void {
    if (++this.#size > mostTypes || this.#tooLarge.has(type)) this.abandon("too large");
  }

  /** Completes every shape, depth first and in the order of the source. `root` is the type that they are for. */
  drain(root: unknown): Outcome {
    for (let shape = this.#stack.pop(); shape; shape = this.#stack.pop()) {
      const height = this.#stack.length;
      this.open(shape);
      for (const child of this.#stack.splice(height).reverse()) this.#stack.push(child);
    }
    const outcome = this.#outcome;
    // Finding that out takes seconds, and other routes may well have the type too.
    if (outcome === "too large") this.#tooLarge.add(root);
    [this.#outcome, this.#size] = ["complete", 0];
    for (const steps of [this.#finishers, this.#checks])
      for (const step of steps.splice(0)) if (outcome === "complete") step();
    return outcome;
  }
}
