import { watch, type FSWatcher } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Inputs } from "../scan/project/inputs.js";
import { createGenerator } from "./generator.js";
import type { GenerateResult } from "./result.js";
import type { GenerateOptions } from "./settings/settings.js";

export interface WatchListener {
  readonly onStart: () => void;
  readonly onResult: (result: GenerateResult) => void;
  /** A fault of tuplewire's own. The watch goes on, since the next edit may avoid it. */
  readonly onCrash: (error: unknown) => void;
}

/** Long enough for an editor to finish a save that takes several steps. */
const settleMilliseconds = 15;
const pollMilliseconds = 1000;

/** Generates, and again whenever anything that the last run read has changed, until the signal aborts. */
export async function watchProject(
  options: GenerateOptions,
  listener: WatchListener,
  signal?: AbortSignal,
): Promise<void> {
  const generate = createGenerator();
  while (!signal?.aborted) {
    const read: Inputs[] = [];
    listener.onStart();
    await generate(options, (inputs) => read.push(inputs)).then(listener.onResult, listener.onCrash);
    for (const inputs of read) await nextChange(inputs, signal);
  }
}

/**
 * Events only say when to look: the inputs decide whether anything changed. Folders are watched, not files,
 * because an atomic save replaces the file. A slow poll covers new folders and mounts that send no events.
 */
async function nextChange(inputs: Inputs, signal: AbortSignal | undefined): Promise<void> {
  let wake = (): void => undefined;
  const onEvent = (): void => wake();
  const watchers = [...inputs.folders()].flatMap((folder) => watchFolder(folder, onEvent));
  signal?.addEventListener("abort", onEvent);
  for (let start = performance.now(); !signal?.aborted && !inputs.hasChanged(); start = performance.now()) {
    // In a large project looking takes longer, so it is done less often.
    const pause = Math.max(pollMilliseconds, 50 * (performance.now() - start));
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, pause);
      wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
    await sleep(settleMilliseconds);
  }
  signal?.removeEventListener("abort", onEvent);
  for (const watcher of watchers) watcher.close();
}

function watchFolder(folder: string, onEvent: () => void): FSWatcher[] {
  try {
    return [watch(folder, onEvent).on("error", onEvent)];
  } catch {
    // The folder is gone, or the system has no watches left: the poll takes over.
    return [];
  }
}
