import { foldIndices, type Mismatch } from "./mismatch.js";

/** Clients choose the names in a request, so junk in one part of one operation must not use up the room of the others. */
const mostPerPart = 50;

function lineOf({ operation, in: part, status, pointer, message }: Mismatch): string {
  // The quotes keep a name with a line break on its line.
  const place = pointer === "" ? "" : ` at ${JSON.stringify(foldIndices(pointer))}`;
  if (part === "response") return `${operation}: the ${String(status)} response${place} ${message}`;
  const outcome = status === undefined ? "" : `, which would be a ${String(status)}`;
  return `${operation}: the request's ${part}${place} ${message}${outcome}`;
}

/** What `onMismatch` is by default. Its memory and its output are bounded by the number of operations. */
export function logOnce(): (mismatch: Mismatch) => void {
  const logged = new Map<string, Set<string>>();
  return (mismatch) => {
    const part = `${mismatch.in} of ${mismatch.operation}`;
    const lines = logged.get(part) ?? new Set();
    const line = lineOf(mismatch);
    if (lines.size > mostPerPart || lines.has(line)) return;
    logged.set(part, lines.add(line));
    const isLast = lines.size > mostPerPart;
    console.warn(`tuplewire: ${isLast ? `the ${part} has more mismatches. Pass onMismatch to get them all.` : line}`);
  };
}
