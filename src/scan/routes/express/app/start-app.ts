import { ts } from "ts-morph";
import { isTestCode } from "../../../project/file-kinds.js";
import type { ScanContext } from "../../../scan-context.js";
import { isFromExpress } from "../../express-types.js";
import { findAll, hasBody, type FunctionWithBody } from "../../expressions.js";
import { enter } from "../evaluation/calls.js";
import { standIn } from "../evaluation/classes.js";
import { isOwnFile, startFile } from "../evaluation/names.js";
import { afresh, type Run } from "../evaluation/run.js";
import { opaque, type Held } from "../evaluation/values.js";
import { layerMethod, playRouter, type Routers } from "./routers.js";

/** Steps through the start of the app, and gives the calls that add a route and were not reached. */
export function startApp(
  { program, root }: ScanContext,
  run: Run,
  routers: Routers,
  scanned: readonly ts.SourceFile[],
): ts.CallExpression[] {
  const inProject = ({ fileName }: ts.SourceFile): boolean =>
    fileName.startsWith(`${root}/`) && !isTestCode(fileName, root);
  const files = [...new Set([...scanned, ...program.getSourceFiles().filter(inProject)])].filter(
    (file) => isOwnFile(file) && run.mayRoute(file),
  );
  for (const file of files) startFile(run, file);

  const calls = files.flatMap((file) => findAll(file, ts.isCallExpression));
  const reachedCalls = (): Set<ts.Node> =>
    new Set([...routers.values()].flatMap(({ node, layers }) => [node, ...layers.map((layer) => layer.node)]));
  let reached = reachedCalls();
  const isReached = (call: ts.Node): boolean => reached.has(call);
  const makers = ["express", "Router"].flatMap((name) => calls.filter((call) => calledName(call) === name));
  const adders = calls.filter((call) => !isReached(call) && addsRoute(run.checker, call));
  // A factory that only tests or a platform call still tells where its routes are. Apps go first, as they call the rest.
  const entered = new Set<ts.Node>();
  for (const call of [...makers, ...adders]) {
    const holder = isReached(call) ? undefined : outermostHolder(call);
    if (!holder || entered.has(holder)) continue;
    entered.add(holder);
    afresh(run, "start", () => enterUncalled(run, routers, holder));
    reached = reachedCalls();
  }
  return adders.filter((call) => !isReached(call));
}

function calledName({ expression }: ts.CallExpression): string | undefined {
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text;
  return ts.isIdentifier(expression) ? expression.text : undefined;
}

function addsRoute(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const { expression, arguments: given } = call;
  const method = layerMethod(calledName(call) ?? "");
  if (method === undefined || method === "use" || !ts.isPropertyAccessExpression(expression)) return false;
  const hasHandler = given.length > 1 || (given.length === 1 && ts.isCallExpression(expression.expression));
  return hasHandler && isFromExpress(checker.getSymbolAtLocation(expression));
}

function outermostHolder(node: ts.Node): FunctionWithBody | ts.ClassLikeDeclaration | undefined {
  const holder = ts.findAncestor(node.parent, (outer) => hasBody(outer) || ts.isClassLike(outer));
  if (!holder) return undefined;
  return outermostHolder(holder) ?? (hasBody(holder) || ts.isClassLike(holder) ? holder : undefined);
}

function enterUncalled(run: Run, routers: Routers, holder: FunctionWithBody | ts.ClassLikeDeclaration): void {
  if (ts.isClassLike(holder)) {
    standIn(run, holder);
    return;
  }
  const given = holder.parameters.map((node): Held => {
    const type = run.checker.getTypeAtLocation(node);
    if (!isFromExpress(type.getProperty("use"))) return opaque();
    const isApp = type.getProperty("listen") !== undefined;
    // Its owner may have given it any middleware.
    const layers = [{ method: "use", given: [opaque()], node } as const];
    return playRouter(run, routers, { isApp, node, layers, isServed: false });
  });
  const callee = { value: { kind: "closure", declaration: holder, scope: run.globals } } as const;
  enter(run, callee, { given, node: holder }, opaque());
}
