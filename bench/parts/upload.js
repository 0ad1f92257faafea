import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { byHand } from "../subject/by-hand.js";
import { makeRows } from "../subject/shapes.js";
import { megabytes, table } from "../support/format.js";
import { buildSubject } from "../support/projects.js";
import { startServer } from "../support/servers.js";

const servers = { Express: "tuplewire", Fastify: "plugin", "fetch, on Hono": "handler" };

/** Sends a piece again and again, as fast as the server takes it. The answer is how much of it the handler counted. */
function repeating(path, type, piece, counted, size) {
  return async (origin) => {
    const times = Math.round(size / piece.length);
    const sent = request(origin + path, { method: "POST", headers: { "content-type": type } });
    const [[response]] = await Promise.all([once(sent, "response"), pipeline(Array(times).fill(piece), sent)]);
    assert.equal(await text(response), String(times * counted));
  };
}

/** One line, which is gathered whole. It is no JSON, so the answer is a 400 once all of it has come. */
async function byteByByte(origin) {
  const socket = connect(new URL(origin).port, "127.0.0.1");
  const headers = ["Host: a", "Content-Type: application/jsonl", "Transfer-Encoding: chunked", "Connection: close"];
  socket.write(`POST /trips/lines HTTP/1.1\r\n${headers.join("\r\n")}\r\n\r\n${"1\r\nx\r\n".repeat(1e6)}0\r\n\r\n`);
  assert.match(await text(socket), /^HTTP\/1.1 400/);
}

export async function upload() {
  const project = buildSubject();
  const lines = Buffer.from(
    byHand
      .Rows(makeRows(500))
      .map((row) => `${JSON.stringify(row)}\n`)
      .join(""),
  );
  const bytes = (size, query = "") =>
    repeating(`/trips/archive${query}`, "application/zip", Buffer.alloc(50_000), 50_000, size);
  const uploads = {
    "50 kB of bytes": bytes(50_000),
    "100 MB of bytes": bytes(1e8),
    "1 GB of bytes": bytes(1e9),
    "1 GB of bytes, handler takes 100 MB a second": bytes(1e9, "?bytesPerSecond=1e8"),
    "1 GB of JSON Lines, each checked": repeating("/trips/lines", "application/jsonl", lines, 500, 1e9),
    "A 1 MB line in one-byte chunks": byteByByte,
  };
  const rows = [];
  for (const [name, send] of Object.entries(uploads)) {
    const row = [name];
    for (const kind of Object.values(servers)) {
      const server = await startServer([kind, project], ["--max-old-space-size=128"]);
      const start = performance.now();
      await send(server.origin);
      row.push(`${megabytes((await server.usage()).peak)}, ${((performance.now() - start) / 1000).toFixed(1)} s`);
      server.stop();
    }
    rows.push(row);
  }
  return { tables: [table(["Peak memory, time", ...Object.keys(servers)], rows)] };
}
