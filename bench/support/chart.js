import { ratio } from "./format.js";

const width = 760;
const left = 180;
const right = 700;
const top = 76;
const rowHeight = 36;
const barHeight = 13;
const colours = ["#1f6feb", "#d4760a"];

const text = (x, y, content, attributes = "") => `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
const box = (x, y, length, fill) => `<rect x="${x}" y="${y}" width="${length}" height="${barHeight}" fill="${fill}"/>`;

/** An SVG of each shape's speed against its fastest peer. The scale is logarithmic: a loss is as long as a gain. */
export function drawChart(runs) {
  const rows = [
    ...runs[0].shapes.map(({ name }, row) => ({ name, leads: runs.map(({ shapes }) => shapes[row].lead) })),
    { name: "Geometric mean", leads: runs.map(({ mean }) => mean), weight: "bold" },
  ];
  const powers = rows.flatMap(({ leads }) => leads.map(Math.log2));
  const [least, most] = [Math.floor(Math.min(0, ...powers)), Math.ceil(Math.max(1, ...powers))];
  const xOf = (lead) => Math.round(left + ((Math.log2(lead) - least) / (most - least)) * (right - left));
  const bottom = top + rows.length * rowHeight;

  const legend = runs.flatMap(({ title }, run) => [
    box(left + run * 140, 44, barHeight, colours[run]),
    text(left + run * 140 + 20, 55, title),
  ]);
  const scale = Array.from({ length: most - least + 1 }, (_, step) => 2 ** (least + step)).flatMap((lead) => [
    `<path d="M${xOf(lead)} ${top - 6}V${bottom}" stroke="${lead === 1 ? "#1f2328" : "#e4e7eb"}"/>`,
    text(xOf(lead), bottom + 18, `${lead}×`, 'text-anchor="middle"'),
  ]);
  const bars = rows.flatMap(({ name, leads, weight = "normal" }, row) => [
    text(16, top + row * rowHeight + 18, name, `font-weight="${weight}"`),
    ...leads.flatMap((lead, run) => {
      const y = top + row * rowHeight + run * (barHeight + 1);
      const [from, to] = [xOf(Math.min(1, lead)), xOf(Math.max(1, lead))];
      return [box(from, y, to - from, colours[run]), text(to + 5, y + 11, ratio(lead), 'font-size="11"')];
    }),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${bottom + 32}" viewBox="0 0 ${width} ${bottom + 32}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 28, "Speed of encode against the fastest peer of each shape", 'font-size="15" font-weight="bold"'),
    ...legend,
    ...scale,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
