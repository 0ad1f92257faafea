import type { Api, Handler } from "../runtime/api.js";
import { declarationsOf, describeDeclaration } from "./declarations.js";

/** Calls a route's handler. */
export type Invoke = (values: unknown[], request: unknown) => unknown;

type Members = Readonly<Record<string, unknown>>;
type Callable = (this: unknown, ...values: unknown[]) => unknown;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && "then" in value && typeof value.then === "function";
}

function isCallable(value: unknown): value is Callable {
  return typeof value === "function";
}

function isMembers(value: unknown): value is Members {
  return typeof value === "object" && value !== null;
}

function staleModule(key: string, differences: readonly string[]): Error {
  const listed = differences.map((line) => `\n  ${line}`).join("");
  return new Error(`The generated module is out of date for ${key}. Run \`tuplewire generate\`.${listed}`);
}

/** An object with no decorator at all is a stand-in, such as a test's stub, and the module's security still holds. */
function checkDeclarations(api: Api, key: string, instance: object): void {
  const declared = declarationsOf(instance);
  if (declared.size === 0) return;
  const stored = api.declarations && Object.hasOwn(api.declarations, key) ? api.declarations[key] : undefined;
  const generated = new Set(stored?.map(describeDeclaration));
  const differences = [
    ...[...declared].filter((line) => !generated.has(line)).map((line) => `only in the source: ${line}`),
    ...[...generated].filter((line) => !declared.has(line)).map((line) => `only in the module: ${line}`),
  ];
  if (differences.length > 0) throw staleModule(key, differences);
}

function methodOf(instance: unknown, key: string, name: string): Callable {
  const method = isMembers(instance) ? instance[name] : undefined;
  if (isCallable(method)) return method;
  throw new Error(`The controller ${key} has no method ${name}(). If the route is gone, run \`tuplewire generate\`.`);
}

/** A factory's instances exist only once there is a request, so each class is checked before its first call. */
function bindFactory(api: Api, key: string, name: string, factory: Callable): Invoke {
  if (/^class\b/.test(Function.prototype.toString.call(factory))) {
    throw new TypeError(`${key} is a class. Pass an instance of it, or a function that makes one for each request.`);
  }
  let checked: unknown;
  const call = (instance: unknown, values: unknown[]): unknown => {
    const method = methodOf(instance, key, name);
    if (isMembers(instance) && Object.getPrototypeOf(instance) !== checked) {
      checkDeclarations(api, key, instance);
      checked = Object.getPrototypeOf(instance);
    }
    return method.apply(instance, values);
  };
  return (values, request) => {
    const made = factory(request);
    return isThenable(made) ? made.then((instance) => call(instance, values)) : call(made, values);
  };
}

/** Throws unless each instance has the decorators that the module was generated from. */
export function checkControllers(api: Api, controllers: object): void {
  const names = new Set(api.routes.flatMap(({ handler }) => (handler.kind === "method" ? handler.controller : [])));
  const misplaced = (name: string): Error =>
    new TypeError(`The second argument must hold each controller under its name, as in { ${name}: new ${name}() }.`);
  if (!isMembers(controllers)) throw misplaced([...names][0] ?? "TripController");
  for (const [key, entry] of [["", controllers] as const, ...Object.entries(controllers)]) {
    if (!isMembers(entry)) continue;
    const name = isCallable(entry.constructor) ? entry.constructor.name : "";
    if (names.has(name) && !names.has(key) && !(name in controllers)) throw misplaced(name);
    if (key !== "") checkDeclarations(api, key, entry);
  }
}

export function bindHandler(api: Api, handler: Exclude<Handler, { kind: "express" }>, controllers: object): Invoke {
  const key = handler.kind === "method" ? handler.controller : handler.name;
  const entry: unknown = Reflect.get(controllers, key);
  if (handler.kind === "function") {
    if (isCallable(entry)) return (values) => entry(...values);
    throw new Error(`The function ${key} is missing from the controllers. If it is gone, run \`tuplewire generate\`.`);
  }
  if (isCallable(entry)) return bindFactory(api, key, handler.name, entry);
  if (!isMembers(entry)) {
    throw new Error(`The controller ${key} is missing. Pass it, or if it is gone, run \`tuplewire generate\`.`);
  }
  methodOf(entry, key, handler.name);
  // The method is looked up for each call, so that a spy or a tracer installed later takes effect.
  return (values) => methodOf(entry, key, handler.name).apply(entry, values);
}
