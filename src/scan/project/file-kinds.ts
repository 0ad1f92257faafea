import { displayPath } from "../../diagnostics/format.js";

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/** Whether a file holds TypeScript code, as opposed to declarations, JavaScript or JSON. */
export function isSourceFile(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file) && !isDeclarationFile(file);
}

/** `trip.test.ts` and `app.e2e-spec.ts` are tests, and `speed-test.ts` is not. Only folders below `root` count. */
export function isTestFile(file: string, root: string): boolean {
  return /\.(\w+-)?(test|spec)(-d)?\.[cm]?[jt]sx?$|(^|\/)__(tests|mocks)__\//.test(displayPath(file, root));
}

/** A test, or anything in a folder `test` or `tests` at the root. */
export function isTestCode(file: string, root: string): boolean {
  return isTestFile(file, root) || /^tests?\//.test(displayPath(file, root));
}
