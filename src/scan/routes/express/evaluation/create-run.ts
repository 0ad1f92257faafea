import type { ts } from "ts-morph";
import type { ScanContext } from "../../../scan-context.js";
import { call } from "./calls.js";
import { evaluate } from "./evaluate.js";
import { execute } from "./execute.js";
import type { Run } from "./run.js";

const routingWords = /express|rout|controller|\bapp\b|app\(/i;

export function createRun({ program, checker }: ScanContext, intercept: Run["intercept"]): Run {
  const routing = new Map<ts.SourceFile, boolean>();
  const trunk = { failing: false };
  const run: Run = {
    program,
    checker,
    intercept,
    evaluate: (expression, scope) => evaluate(run, expression, scope),
    execute: (statement, scope) => execute(run, statement, scope),
    call: (callee, made) => call(run, callee, made),
    mayRoute(file) {
      const known = routing.get(file) ?? routingWords.test(file.text);
      routing.set(file, known);
      return known;
    },
    globals: { variables: new Map(), returns: [] },
    modules: new Map(),
    standIns: new Map(),
    mode: "start",
    trunk,
    branch: trunk,
    frames: [],
    callsLeft: 0,
  };
  return run;
}
