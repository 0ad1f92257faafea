import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { count, megabytes, ratio, table } from "../support/format.js";
import { buildSubject } from "../support/projects.js";
import { interleave, median } from "../support/rounds.js";
import { startServer } from "../support/servers.js";

const slowBytesPerSecond = 25e6;

/** Reads JSON Lines from a new server, no faster than the given pace. */
async function download(project, rows, bytesPerSecond) {
  const server = await startServer(["stream", project], ["--max-old-space-size=128"]);
  const start = performance.now();
  const request = get(`${server.origin}/trips/export?count=${rows}`, { headers: { accept: "application/jsonl" } });
  const [response] = await once(request, "response");
  let [size, lines] = [0, 0];
  for await (const chunk of response) {
    size += chunk.length;
    for (let end = chunk.indexOf(10); end >= 0; end = chunk.indexOf(10, end + 1)) lines++;
    const early = (size / bytesPerSecond) * 1000 - (performance.now() - start);
    if (early > 0) await sleep(early);
  }
  const rate = rows / ((performance.now() - start) / 1000);
  assert.equal(lines, rows);
  const { peak } = await server.usage();
  server.stop();
  return { size, rate, peak };
}

export async function stream() {
  const project = buildSubject();
  const samples = await interleave(3, {
    "500,000 rows, slow reader": () => download(project, 500_000, slowBytesPerSecond),
    "5,000,000 rows, slow reader": () => download(project, 5_000_000, slowBytesPerSecond),
    "5,000,000 rows, fast reader": () => download(project, 5_000_000, Infinity),
  });
  const medianOf = (runs, figure) => median(runs.map((run) => run[figure]));
  const base = medianOf(Object.values(samples)[0], "peak");
  const rows = Object.entries(samples).map(([name, runs]) => {
    const peak = medianOf(runs, "peak");
    return [name, megabytes(runs[0].size), count(medianOf(runs, "rate")), megabytes(peak), ratio(peak / base)];
  });
  return { tables: [table(["Stream", "Body", "Rows a second", "Peak memory", "Of the first"], rows)] };
}
