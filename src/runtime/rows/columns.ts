import { CodecError, pointerBelow, type CodecIssue } from "../codec-error.js";

/** The columns of a result, as drivers give them. */
export type Columns = readonly (string | { readonly name: string | null })[];

interface Label {
  readonly label: string;
  readonly optional?: true;
}

/** `topSpeed`, `top_speed` and `TOP-SPEED` are one name, and so is the `topspeed` that SQL makes of the first. */
function folded(name: string): string {
  return name.replace(/[\s_-]/g, "").toLowerCase();
}

function namesOf(columns: Columns): string[] {
  const given: unknown = columns;
  const names = Array.isArray(given) ? columns.map((each) => (typeof each === "string" ? each : each.name)) : [null];
  if (names.every((name) => typeof name === "string")) return names;
  throw new TypeError("fromRows takes the columns first: an array of names, or of objects with a name.");
}

/** Gives a function that finds the position of each label's column, which is -1 for an optional label without one. */
export function columnMatcher(labels: readonly Label[]): (columns: Columns) => number[] {
  const exact = new Map(labels.map(({ label }, index) => [label, [index]]));
  const alike = new Map<string, number[]>();
  labels.forEach(({ label }, index) => alike.set(folded(label), [...(alike.get(folded(label)) ?? []), index]));

  return (columns) => {
    const names = namesOf(columns);
    const positions = labels.map(() => -1);
    const issues: CodecIssue[] = [];
    const complain = (name: string, message: string): unknown =>
      issues.push({ pointer: pointerBelow("", name), message });
    names.forEach((name, position) => {
      const [index, rival] = exact.get(name) ?? alike.get(folded(name)) ?? [];
      if (index === undefined) complain(name, "is a column that matches no label");
      else if (rival !== undefined)
        complain(name, "is a column that matches several labels, so spell it as one of them");
      else if (positions[index] !== -1)
        complain(name, `is a second column for the label ${labels[index]?.label ?? ""}`);
      else positions[index] = position;
    });
    labels.forEach(({ label, optional }, index) => {
      if (positions[index] === -1 && !optional) complain(label, "is a label that no column matches");
    });
    if (issues.length > 0) throw new CodecError(issues);
    return positions;
  };
}
