export const count = (number) => Math.round(number).toLocaleString("en-US");
export const ratio = (number) => `${number.toFixed(2)}×`;
export const megabytes = (bytes) => `${count(bytes / 1e6)} MB`;

export function duration(nanoseconds) {
  const rounded = Number(nanoseconds.toPrecision(3));
  const power = Math.min(3, Math.floor(Math.log10(rounded) / 3));
  return `${(rounded / 1000 ** power).toPrecision(3)} ${["ns", "µs", "ms", "s"][power]}`;
}

/** A Markdown table whose first column is text and whose others are figures. */
export function table(head, rows) {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => (row[column] ?? "").length)));
  const pad = (cell = "", column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  const rule = widths.map((width, column) => (column === 0 ? "-" : ":").padStart(width, "-"));
  return [head, rule, ...rows].map((row) => `| ${widths.map((_, at) => pad(row[at], at)).join(" | ")} |`).join("\n");
}
