import { readFileSync } from "node:fs";
import path from "node:path";
import { repository } from "./workspace.js";

export const readPage = (page: string) => readFileSync(path.join(repository, page), "utf8");

/** The code blocks that name their file in their first line. The only change: any free port, on loopback. */
export function filesIn(text: string): Record<string, string> {
  const listen = 'const server = app.listen(0, "127.0.0.1", () => console.log(JSON.stringify(server.address())));';
  return Object.fromEntries(
    [...text.matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs)].map(([, name, source]) => [
      name,
      source.replace(/app\.listen\(3000.*/, listen),
    ]),
  );
}

export const printedPort = /(?<="port":)\d+/;
