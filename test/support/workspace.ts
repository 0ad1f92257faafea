import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Text or bytes as they are, and any other object as JSON. */
export type Files = Record<string, string | Uint8Array | object>;

export const repository = path.resolve(import.meta.dirname, "../..");

const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), "tuplewire-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A folder outside the checkout, which is removed when the tests end. */
export class Workspace {
  readonly folder: string;

  constructor(files: Files = {}, folder = mkdtempSync(path.join(scratch, "project-"))) {
    this.folder = folder;
    this.write(files);
  }

  path(name: string) {
    return path.join(this.folder, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(this.path(name)), { recursive: true });
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content, undefined, 2));
    }
  }

  read(name: string) {
    return readFileSync(this.path(name), "utf8");
  }
}

/** A tsconfig that loads little, so that a run is quick. */
export function tsconfig(compilerOptions: object = {}, rest: object = {}) {
  return { compilerOptions: { module: "nodenext", lib: ["es2022"], types: [], ...compilerOptions }, ...rest };
}

/** The source of a route `GET /<name>`, which needs no import. */
export function route(name: string, type = "[speed: number, distance: number]") {
  return `/** @route GET /${name} */\nexport function ${name}(): ${type} {\n  throw new Error();\n}\n`;
}

/** A project with the one route `GET /trip`. */
export function smallProject(files: Files = {}) {
  return new Workspace({ "tsconfig.json": tsconfig(), "src/trip.ts": route("trip"), ...files });
}

/** The schema of what `GET <route>` returns. */
export function responseSchema(document: any, routePath: string) {
  const { schema } = document.paths[routePath].get.responses[200].content["application/json"];
  return schema.$ref ? document.components.schemas[schema.$ref.split("/").pop()] : schema;
}

/** Waits for the first truthy answer. */
export async function eventually<T>(ask: () => T, context: () => unknown = () => "") {
  for (const end = Date.now() + 25_000; Date.now() < end; await sleep(10)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${ask.toString()}\n${String(context())}`);
}
