import { ts } from "ts-morph";

/** Whether `// tuplewire-ignore <code>` is on the line above the node, or above the statement that it is in. */
export function isExcused(node: ts.Node, code: string): boolean {
  const file = node.getSourceFile();
  if (!file.text.includes("tuplewire-ignore")) return false;
  const starts = file.getLineStarts();
  return [node, ts.findAncestor(node, ts.isStatement) ?? node].some((excusable) => {
    const { line } = file.getLineAndCharacterOfPosition(excusable.getStart(file));
    const above = line > 0 ? file.text.slice(starts[line - 1], starts[line]) : "";
    return /^\s*(?:\/\/|\/\*)\s*tuplewire-ignore\s+([a-z-]*[a-z])/.exec(above)?.[1] === code;
  });
}
