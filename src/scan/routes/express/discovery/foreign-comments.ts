import type { ts } from "ts-morph";
import type { SourceLocation } from "../../../../diagnostics/diagnostic.js";
import type { ScanContext } from "../../../scan-context.js";

const aboutRouteTags = ["invalid-route", "misplaced-route", "misspelled-tag", "invalid-path"];

/**
 * Withdraws the complaints about `@route` tags in front of these nodes. Many apps have `// @route GET api/trips` for
 * readers or for another tool, and a route that was found without the tag loses nothing by its form.
 */
export function forgiveComments({ diagnostics }: ScanContext, hosts: readonly ts.Node[]): void {
  const isBefore = (host: ts.Node, { file, line, column }: SourceLocation): boolean => {
    const source = host.getSourceFile();
    const position = source.fileName === file ? source.getPositionOfLineAndCharacter(line - 1, column - 1) : -1;
    return host.pos <= position && position < host.getStart();
  };
  const kept = diagnostics.filter(
    ({ code, location }) =>
      !location || !aboutRouteTags.includes(code) || !hosts.some((host) => isBefore(host, location)),
  );
  diagnostics.splice(0, Infinity, ...kept);
}
