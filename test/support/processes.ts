import { spawn } from "node:child_process";
import { once } from "node:events";
import { eventually } from "./workspace.js";

/** Starts a program and gathers what it prints. */
export function launch(command: string, words: readonly string[], cwd: string, env: object = {}) {
  const child = spawn(command, words, { cwd, env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  const printed = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (printed.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (printed.stderr += text));
  const ended = once(child, "close").then(([status]) => ({ status, ...printed }));
  return {
    ended,
    closeOutput: () => child.stdout.destroy(),
    /** Waits until the program has printed a match. */
    printed: (pattern: RegExp) =>
      eventually(
        () => pattern.exec(printed.stdout)?.[0],
        () => printed.stdout + printed.stderr,
      ),
    stop() {
      child.kill();
      return ended;
    },
  };
}
