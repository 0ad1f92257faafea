import assert from "node:assert/strict";
import autocannon from "autocannon";
import { writeLargeApi } from "../subject/large-api.js";
import { count, ratio, table } from "../support/format.js";
import { buildSubject, generateAndCompile } from "../support/projects.js";
import { interleave, mapValues, median } from "../support/rounds.js";
import { startServer } from "../support/servers.js";

async function requestsPerSecond(url) {
  const result = await autocannon({ url, connections: 10, duration: 0.5, sampleInt: 100 });
  assert.equal(result.errors + result.non2xx, 0, `Requests to ${url} failed.`);
  return result.requests.total / result.duration;
}

/** A row of the table, for two addresses that send the same body. */
async function compare(name, urls) {
  const [ours, theirs] = await Promise.all(urls.map(async (url) => (await fetch(url)).text()));
  assert.equal(ours, theirs);
  const measures = mapValues(urls, (url) => () => requestsPerSecond(url));
  await interleave(4, measures);
  const [first, second] = Object.values(await interleave(21, measures)).map(median);
  return [name, count(first), count(second), ratio(first / second)];
}

async function againstExpress(project, etag) {
  const servers = await Promise.all(["tuplewire", "express"].map((kind) => startServer([kind, project, etag])));
  const urls = (path) => servers.map(({ origin }) => origin + path);
  const setting = etag === "etag" ? "with ETag" : "no ETag";
  const rows = [
    await compare(`One small tuple, ${setting}`, urls("/trips/104")),
    await compare(`1,000 rows, ${setting}`, urls("/trips")),
  ];
  for (const server of servers) server.stop();
  return rows;
}

async function lastAgainstFirst() {
  const server = await startServer(["large", generateAndCompile(writeLargeApi("routes", 100)), "etag"]);
  const urls = ["/resources99/7/totals", "/resources0/7/summary"].map((path) => server.origin + path);
  const row = await compare("1,000 routes", urls);
  server.stop();
  return row;
}

export async function server() {
  const project = buildSubject();
  const rows = [...(await againstExpress(project, "etag")), ...(await againstExpress(project, "none"))];
  return {
    tables: [
      table(["Requests a second", "createRouter", "res.json", "Speed"], rows),
      table(["Requests a second", "Last route", "First route", "Speed"], [await lastAgainstFirst()]),
    ],
  };
}
