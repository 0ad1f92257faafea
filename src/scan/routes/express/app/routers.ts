import { ts } from "ts-morph";
import { methods, type Method } from "../../../../model/operation.js";
import { declaringPackage } from "../../../imported-name.js";
import { enter } from "../evaluation/calls.js";
import type { Run } from "../evaluation/run.js";
import { is, native, opaque, sourceOf, type Call, type Held, type Value } from "../evaluation/values.js";
import { responsePrototype } from "../trace/prototype.js";

/** One call of `use`, `all`, `get` and the like. */
export interface Layer {
  readonly method: Method | "all" | "use";
  /** The path, where there is one, and then the handlers. */
  readonly given: readonly Held[];
  readonly node: ts.Node;
}

export interface Router {
  readonly isApp: boolean;
  /** Where it is made. */
  readonly node: ts.Node;
  readonly layers: Layer[];
  /** Whether the source starts a server with it, so that nothing else stands in front of it. */
  isServed: boolean;
}

/** The apps and routers that the source has made so far. */
export type Routers = Map<Value, Router>;

const packageName = String.raw`(?:ultimate-)?express(?:-?v?\d)?`;
const appMaker = new RegExp(`^${packageName}$`);
const routerMaker = new RegExp(String.raw`^(?:${packageName}\.Router|express-promise-router)$`);
const chainedSettings = ["set", "enable", "disable", "engine", "param", "on", "once"];

export function layerMethod(key: string): Layer["method"] | undefined {
  if (key === "use" || key === "all") return key;
  return methods.find((method) => method.toLowerCase() === key);
}

/** Answers `express()` and `Router()`. */
export function makeRouter(run: Run, routers: Routers, callee: Held, { node }: Call): Held | undefined {
  const imported = sourceOf(callee) ?? "";
  const source = appMaker.test(imported) || routerMaker.test(imported) ? imported : (sourceByType(run, node) ?? "");
  const isApp = appMaker.test(source);
  return isApp || routerMaker.test(source)
    ? playRouter(run, routers, { isApp, node, layers: [], isServed: false })
    : undefined;
}

/** Express may come as an argument, or from a module whose name is computed. */
function sourceByType({ checker }: Run, call: ts.Node): string | undefined {
  const isLikely = ts.isCallExpression(call) && /(express\w*|Router)$/i.test(call.expression.getText());
  const signature = isLikely ? checker.getResolvedSignature(call) : undefined;
  if (!signature?.declaration || declaringPackage(signature.declaration) !== "@types/express") return undefined;
  return signature.getReturnType().getProperty("listen") ? "express" : "express.Router";
}

/** A value that writes down in `router` what the app does with it. */
export function playRouter(run: Run, routers: Routers, router: Router): Held {
  const properties = new Map<string, Held>();
  const adding = (key: string, result: Held, ...path: Held[]): Held | undefined => {
    const method = layerMethod(key);
    const call = ({ given, node }: Call): Held => {
      // `app.get("env")` reads a setting.
      if (!method || (method !== "use" && path.length + given.length < 2)) return opaque();
      router.layers.push({ method, given: [...path, ...given], node });
      return result;
    };
    return method && native({ call });
  };
  const route = ({ given: [path = opaque()] }: Call): Held => {
    const chain: Held = native({ followed: true, get: (key) => adding(key, chain, path) });
    return chain;
  };
  const listen = ({ given, node }: Call): Held => {
    router.isServed = true;
    for (const held of given) if (is(held, "closure")) enter(run, held, { given: [], node }, opaque());
    return opaque();
  };
  const self: Held = native({
    followed: true,
    set: (key, held) => properties.set(key, held),
    get(key) {
      if (key === "route") return native({ call: route });
      if (key === "response" && router.isApp) return responsePrototype(run);
      if (key === "listen") return native({ call: listen });
      if (chainedSettings.includes(key)) return native({ call: () => self });
      return adding(key, self) ?? properties.get(key);
    },
    passedTo(callee, { node }) {
      const source = sourceOf(callee);
      if (source?.endsWith(".createServer")) router.isServed = true;
      // Code that is neither in sight nor a package's may add any middleware.
      if (source === undefined) router.layers.push({ method: "use", given: [opaque()], node });
    },
  });
  routers.set(self.value, router);
  return self;
}
