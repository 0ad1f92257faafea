import type { Problem } from "../../diagnostics/diagnostic.js";
import { typeProblems } from "../../diagnostics/type-problems.js";
import { describe } from "../../model/describe.js";
import { whyNotInRequest, wireClash } from "../../model/readability.js";
import type { Shape } from "../../model/shape.js";
import { createClashFinder } from "../../model/unions/ambiguity.js";
import { createLooks } from "../../model/unions/looks.js";
import { travellingEdges } from "../../model/views/readable-view.js";
import type { ScanContext } from "../scan-context.js";
import { fail, stepInto, type Site } from "./type-scan.js";
import type { TypeUse } from "./type-use.js";

/** Reports what keeps a complete shape from travelling as it is used. Each shape is looked at once for each use. */
export function createUseCheck(context: ScanContext): (shape: Shape, site: Site) => void {
  const [valueClash, jsonClash] = [createClashFinder(createLooks("value")), createClashFinder(createLooks("wire"))];
  const checked = { response: new Set<Shape>(), request: new Set<Shape>(), form: new Set<Shape>() };

  function writingProblem(shape: Shape, { files, direction }: TypeUse): Problem | undefined {
    const { access } = shape;
    if (access === "ignore" || (access === "writeOnly" && direction === "response"))
      return typeProblems.concealed(access);
    if (shape.kind === "file") return files ? undefined : typeProblems.misplacedFile();
    const clash = shape.kind === "union" ? valueClash(shape) : undefined;
    if (!clash || clash.some(({ kind }) => kind === "file")) return undefined;
    const untested = clash.find((branch) => branch.kind === "converted" && !branch.canTest);
    if (untested?.kind === "converted") return typeProblems.untestedConverter(untested.converter);
    return typeProblems.ambiguousValues(
      describe(clash[0]),
      describe(clash[1]),
      clash.some(({ kind }) => kind === "tuple"),
    );
  }

  function readingProblem(shape: Shape): Problem | undefined {
    const reason = whyNotInRequest(shape);
    if (reason !== undefined) return typeProblems.unreadable(reason, shape.kind === "converted");
    const clash = shape.kind === "union" ? jsonClash(shape) : undefined;
    return clash && typeProblems.ambiguousWire(wireClash(...clash));
  }

  return (root, start) => {
    const { use } = start;
    const seen = checked[use.files ? "form" : use.direction];
    const pending: (readonly [Shape, Site])[] = [[root, start]];
    for (const [shape, site] of pending) {
      if (shape.kind !== "file" && seen.has(shape)) continue;
      seen.add(shape);
      const problem = writingProblem(shape, use) ?? (use.direction === "request" ? readingProblem(shape) : undefined);
      if (problem) fail(context, site, problem);
      if (problem?.code === "unreadable-type") continue;
      for (const [child, step] of travellingEdges(shape, use.direction)) {
        pending.push([child, step === undefined ? site : stepInto(site, step, undefined)]);
      }
    }
  };
}
