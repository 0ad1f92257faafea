import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";

function resolve(from, specifier) {
  const file = path.resolve(path.dirname(from), specifier).replace(/\.js$/, ".ts");
  return specifier.startsWith(".") && existsSync(file) ? [file] : [];
}

const known = new Map();

function importsOf(file) {
  const text = readFileSync(file, "utf8");
  if (known.get(file)?.text !== text) {
    const imports = ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => resolve(file, fileName));
    known.set(file, { text, imports });
  }
  return known.get(file).imports;
}

/** The shortest chain of imports from one file to another. `barren` holds the files known not to lead there. */
function chain(start, goal, barren) {
  const ways = new Map([[start, [start]]]);
  for (const [file, way] of ways) {
    if (file === goal) return way;
    for (const next of importsOf(file)) if (!ways.has(next) && !barren.has(next)) ways.set(next, [...way, next]);
  }
  for (const file of ways.keys()) barren.add(file);
  return undefined;
}

/** An ESLint rule against circles of imports. The published ones let circles of `import type` pass. */
export const noCircles = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const barren = new Set();
    const check = ({ source }) => {
      const [target] = typeof source?.value === "string" ? resolve(context.filename, source.value) : [];
      const way = target && chain(target, context.filename, barren);
      const names = way?.map((file) => path.relative(context.cwd, file)).join(" → ");
      if (way) context.report({ node: source, message: `This import closes a circle: ${names}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
