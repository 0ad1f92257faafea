import { once } from "node:events";
import { createServer, request, type RequestListener, type RequestOptions } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import express5 from "express";

const express4: typeof express5 = createRequire(import.meta.url)("express4");

export const expressVersions = Object.entries({ "Express 4": express4, "Express 5": express5 });

export type Running = Awaited<ReturnType<typeof listen>>;

export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Sends the path exactly as given, which `fetch` would tidy. */
export async function rawRequest(port: number, options: RequestOptions, body?: string | Uint8Array) {
  const [response] = await once(request({ host: "127.0.0.1", port, ...options }).end(body), "response");
  return { status: response.statusCode as number, headers: response.headers, text: await text(response) };
}
