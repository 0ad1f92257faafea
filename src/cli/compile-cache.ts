import { lstatSync, mkdirSync, statSync } from "node:fs";
import Module from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";

const writableByOthers = 0o022;
const openToOthers = 0o077;
const sticky = 0o1000;

/** Has Node, from 22.8 on, load the compiler and the generator from the bytecode of an earlier run. */
export function useCompileCache(): void {
  const { enableCompileCache } = Module as { enableCompileCache?: (folder: string) => unknown };
  if (!enableCompileCache || process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const folder = privateFolder(tmpdir());
  if (folder !== undefined) enableCompileCache(folder);
}

/**
 * Bytecode is run unchecked, so it comes only from a folder that nobody else can write to or swap for another, which
 * Node's default folder does not ensure. On Windows each user has a temporary folder of their own.
 */
export function privateFolder(parent: string): string | undefined {
  const user = process.getuid?.();
  const folder = path.join(parent, `tuplewire-compile-cache-${user ?? "user"}`);
  try {
    const around = statSync(parent);
    const canBeSwapped =
      (around.uid !== user && around.uid !== 0) || ((around.mode & writableByOthers) !== 0 && !(around.mode & sticky));
    if (user !== undefined && canBeSwapped) return undefined;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const found = lstatSync(folder);
    const isPrivate = user === undefined || (found.uid === user && (found.mode & openToOthers) === 0);
    return found.isDirectory() && isPrivate ? folder : undefined;
  } catch {
    // The cache only saves time.
    return undefined;
  }
}
