import assert from "node:assert/strict";
import autocannon from "autocannon";
import { count, ratio } from "./format.js";
import { interleave, mapValues, median } from "./rounds.js";

async function load({ origin, usage }, path) {
  const before = await usage();
  const result = await autocannon({ url: origin + path, connections: 10, duration: 0.5, sampleInt: 100 });
  assert.equal(result.errors + result.non2xx, 0, `Requests to ${path} failed.`);
  const { total } = result.requests;
  return { rate: total / result.duration, cpu: ((await usage()).cpu - before.cpu) / total };
}

/**
 * A row of the table, for two servers and paths that send the same body. The client's own cost is in the rate, so the
 * last column compares the CPU time that the servers spend on a request.
 */
export async function compare(name, targets) {
  const bodyOf = async ([{ origin }, path]) => (await fetch(origin + path)).text();
  assert.equal(...(await Promise.all(targets.map(bodyOf))));
  const measures = mapValues(targets, (target) => () => load(...target));
  await interleave(4, measures);
  const [first, second] = Object.values(await interleave(21, measures)).map((runs) =>
    mapValues(runs[0], (_, figure) => median(runs.map((run) => run[figure]))),
  );
  return [name, count(first.rate), count(second.rate), ratio(first.rate / second.rate), ratio(second.cpu / first.cpu)];
}

export const headOf = (ours, theirs) => ["Requests a second", ours, theirs, "Speed", "By server CPU"];
