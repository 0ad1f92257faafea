import { isAscii } from "node:buffer";
import { existsSync, lstatSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

/**
 * Loads the compiler and the generator from the bytecode of an earlier run, as Node does by itself from 22.8 on.
 * Call the result after a run: it stores what was missing, by then with every function that the run has needed.
 */
export function useCompileCache(): () => void {
  const { enableCompileCache } = Module as { enableCompileCache?: () => unknown };
  enableCompileCache?.();
  const folder = enableCompileCache || process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : attempt(privateFolder);
  const saves = (folder === undefined ? undefined : attempt(() => largeFiles().map(loaderFrom(folder)))) ?? [];
  return () => saves.splice(0).forEach(attempt);
}

/** The cache only saves time, so whatever goes wrong with it, the compiler is loaded the usual way. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Bytecode is run unchecked, so it comes only from where nobody else can write. Windows gives each user a folder. */
function privateFolder(): string | undefined {
  const user = process.getuid?.();
  const folder = path.join(tmpdir(), `tuplewire-compile-cache-${user ?? "user"}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const found = lstatSync(folder);
  const isPrivate = user === undefined || (found.uid === user && (found.mode & 0o077) === 0);
  return found.isDirectory() && isPrivate ? folder : undefined;
}

/** Each requires the one before it. A run from the source has no bundle. */
function largeFiles(): string[] {
  const morph = createRequire(import.meta.url).resolve("ts-morph");
  const common = createRequire(morph).resolve("@ts-morph/common");
  const bundle = fileURLToPath(new URL("generator-bundle.js", import.meta.url));
  return [createRequire(common).resolve("./typescript"), common, morph, bundle].filter((file) => existsSync(file));
}

function loaderFrom(folder: string): (filename: string) => () => void {
  return (filename) => {
    const source = readFileSync(filename);
    const key = [process.version, process.arch, source.length, crc32(source)].join("-");
    const cacheFile = path.join(folder, key);
    const cachedData = attempt(() => readFileSync(cacheFile));
    const text = source.toString(isAscii(source) ? "latin1" : "utf8");
    const script = new Script(Module.wrap(text), { filename, cachedData });

    const require = createRequire(filename);
    const module = new Module(filename);
    const evaluate = script.runInThisContext() as (...parameters: unknown[]) => void;
    evaluate.call(module.exports, module.exports, require, module, filename, path.dirname(filename));
    require.cache[filename] = Object.assign(module, { filename, loaded: true });

    return () => {
      if (cachedData && !script.cachedDataRejected) return;
      const draft = `${cacheFile}.${process.pid}`;
      writeFileSync(draft, script.createCachedData(), { flush: true });
      renameSync(draft, cacheFile);
    };
  };
}
