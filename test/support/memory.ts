import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const kept: unknown[] = [];

/** How many bytes stay in use for the sake of what the function gives. */
export function heldBy(make: () => unknown): number {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const used = () => (collect(), process.memoryUsage().heapUsed + process.memoryUsage().external);
  const before = used();
  kept.push(make());
  const held = used() - before;
  kept.pop();
  return held;
}
