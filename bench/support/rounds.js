export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(numbers) {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}

export function mapValues(record, change) {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}

/** Takes every measure once a round, forwards and backwards in turn, and gives the samples by name. */
export async function interleave(rounds, measures) {
  const names = Object.keys(measures);
  const samples = mapValues(measures, () => []);
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 === 0 ? names : names.toReversed()) samples[name].push(await measures[name]());
  }
  return samples;
}

/** Holds each result, so that the engine cannot drop the work. */
const kept = { result: undefined };

/** Nanoseconds a call, over at least so many milliseconds. */
export function timeCalls(call, milliseconds) {
  const start = performance.now();
  let calls = 0;
  let elapsed = 0;
  while (elapsed < milliseconds) {
    const batch = 1 + (calls >> 2);
    for (let index = 0; index < batch; index++) kept.result = call();
    calls += batch;
    elapsed = performance.now() - start;
  }
  return (elapsed * 1e6) / calls;
}

/** The lead-in is not timed, so that a contender pays for collecting its own garbage and not the last one's. */
function timeSteadily(call) {
  const leadIn = timeCalls(call, 15);
  return timeCalls(call, Math.max(30, leadIn / 0.5e6));
}

/**
 * The median nanoseconds of each contender on each shape. All shapes are warmed up before any is timed, so that
 * shared code has seen every kind of value, as it has in a server.
 */
export async function raceShapes(races) {
  for (const { contenders } of races) for (const call of Object.values(contenders)) timeCalls(call, 100);
  const results = [];
  for (const { contenders, ...shape } of races) {
    const measures = mapValues(contenders, (call) => () => timeSteadily(call));
    results.push({ ...shape, times: mapValues(await interleave(9, measures), median) });
  }
  return results;
}
