import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { bench } from "./workspace.js";

/** Starts a server of processes/ on loopback. It ends when it is stopped, or else when this process does. */
export async function startServer(words, execArgv = [], script = "serve.js") {
  const child = fork(join(bench, "processes", script), words, { execArgv });
  const exited = new globalThis.AbortController();
  child.once("exit", (status) => exited.abort(`The server exited with status ${status}.`));
  const nextMessage = async () => (await once(child, "message", { signal: exited.signal }))[0];
  return {
    origin: `http://127.0.0.1:${await nextMessage()}`,
    /** Its peak memory in bytes, and the microseconds of CPU that it has used. */
    usage() {
      child.send("usage");
      return nextMessage();
    },
    stop: () => child.disconnect(),
  };
}
