import type { ScanContext } from "../../../scan-context.js";
import { call } from "./calls.js";
import { evaluate } from "./evaluate.js";
import { execute } from "./execute.js";
import type { Run } from "./run.js";

export function createRun({ program, checker }: ScanContext, intercept: Run["intercept"] = () => undefined): Run {
  const run: Run = {
    program,
    checker,
    intercept,
    evaluate: (expression, scope) => evaluate(run, expression, scope),
    execute: (statement, scope) => execute(run, statement, scope),
    call: (callee, made) => call(run, callee, made),
    globals: { variables: new Map(), returns: [] },
    modules: new Map(),
    standIns: new Map(),
    mode: "start",
    branch: { failing: false },
    frames: [],
    callsLeft: 0,
  };
  return run;
}
