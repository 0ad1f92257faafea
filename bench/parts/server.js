import { writeLargeApi } from "../subject/large-api.js";
import { table } from "../support/format.js";
import { compare, headOf } from "../support/load.js";
import { buildSubject, generateAndCompile } from "../support/projects.js";
import { startServer } from "../support/servers.js";

async function againstExpress(project, etag) {
  const servers = await Promise.all(["tuplewire", "express"].map((kind) => startServer([kind, project, etag])));
  const targets = (path) => servers.map((server) => [server, path]);
  const setting = etag === "etag" ? "with ETag" : "no ETag";
  const rows = [
    await compare(`One small tuple, ${setting}`, targets("/trips/104")),
    await compare(`1,000 rows, ${setting}`, targets("/trips")),
  ];
  for (const server of servers) server.stop();
  return rows;
}

async function lastAgainstFirst() {
  const server = await startServer(["large", generateAndCompile(writeLargeApi("routes", 100)), "etag"]);
  const targets = ["/resources99/7/totals", "/resources0/7/summary"].map((path) => [server, path]);
  const row = await compare("1,000 routes", targets);
  server.stop();
  return row;
}

export async function server() {
  const project = buildSubject();
  const rows = [...(await againstExpress(project, "etag")), ...(await againstExpress(project, "none"))];
  return {
    tables: [
      table(headOf("createRouter", "res.json"), rows),
      table(headOf("Last route", "First route"), [await lastAgainstFirst()]),
    ],
  };
}

export async function fastify() {
  const project = buildSubject();
  const servers = await Promise.all(["plugin", "fastify"].map((kind) => startServer([kind, project])));
  const paths = { "One row": "/trips/rows/104", "20 rows": "/trips/page", "1,000 rows": "/trips" };
  const rows = [];
  for (const [name, path] of Object.entries(paths)) {
    rows.push(
      await compare(
        name,
        servers.map((server) => [server, path]),
      ),
    );
  }
  for (const server of servers) server.stop();
  return { tables: [table(headOf("createPlugin", "Response schema"), rows)] };
}
