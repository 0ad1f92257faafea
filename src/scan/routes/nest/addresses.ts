import { nestProblems } from "../../../diagnostics/nest-problems.js";
import { methods, type Method } from "../../../model/operation.js";
import { report, type ScanContext } from "../../scan-context.js";
import { expressPaths } from "../express-paths.js";
import { requestMethods, versionsOf, type Version } from "./app/routing.js";
import { argumentOf, type NestHandler } from "./handlers.js";
import type { Applied } from "./source/applied.js";
import { itemsOf, numberOf, optionOf, textOf, type Value } from "../../values/value.js";

/** One method and path at which Nest serves a handler. */
export interface Address {
  readonly method: Method;
  /** As Nest registers it, which may be `ALL`. */
  readonly verb: string;
  /** As `@route` writes it. */
  readonly path: string;
  /** As Nest registers it. */
  readonly registered: string;
  readonly versions: readonly Version[];
  readonly decorator: Applied;
}

const verbs = new Set(["Get", "Post", "Put", "Patch", "Delete", "Head", "Options", "All"]);
const otherVerbs = /^(Search|QueryMethod|Propfind|Proppatch|Mkcol|Copy|Move|Lock|Unlock)$/;
const allMethods: readonly Method[] = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** Puts paths together as Nest does: the global prefix, the version, the module, the controller and the method. */
export function addressesOf(context: ScanContext, handler: NestHandler): Address[] {
  // Decorators run from the bottom up, so of several the top one stays.
  const decorator = handler.own.find((applied) => mappingOf(applied) !== undefined);
  const mapping = decorator && mappingOf(decorator);
  if (!mapping) return [];
  const leaveOut = (reason: string): [] => {
    report(context, nestProblems.undescribedRoute(`${handler.owner.key}.${handler.name}`, reason), decorator.node);
    return [];
  };
  const served = mapping.verb === "ALL" ? allMethods : methods.filter((method) => method === mapping.verb);
  if (served.length === 0) return leaveOut("OpenAPI does not have its HTTP method");

  const { routing, controllers } = handler.app;
  const controller = argumentOf(handler, "Controller");
  const bases = textsOf(controller?.kind === "record" ? optionOf(controller, "path") : controller);
  const ends = textsOf(mapping.path);
  if (!bases || !ends) return leaveOut("the source does not tell its path");
  const written = routing.versioning && (argumentOf(handler, "Version") ?? optionOf(controller, "version"));
  const versions = written ? versionsOf(written) : (routing.versioning?.defaults ?? []);
  if (!versions) return leaveOut("the source does not tell its version");

  const versionPrefix = routing.versioning?.prefix;
  const inPath = versionPrefix === undefined || versions.length === 0 ? [undefined] : versions;
  const modulePath = controllers.get(handler.owner.declaration) ?? "";
  const registered = inPath.flatMap((version) =>
    bases.flatMap((base) =>
      ends.map((end) => {
        const path = joined(modulePath, base, end);
        const prefix = routing.isExcluded(mapping.verb, path) ? "" : routing.prefix;
        return joined(prefix, version === undefined ? "" : `${versionPrefix ?? ""}${version}`, path);
      }),
    ),
  );
  return [...new Set(registered)].flatMap((each) => {
    const paths = expressPaths(each) ?? leaveOut("its path is a regular expression");
    return paths.flatMap((path) =>
      served.map((method) => ({ method, verb: mapping.verb, path, registered: each, versions, decorator })),
    );
  });
}

function mappingOf({ name, args: [first, second] }: Applied): { verb: string; path: Value | undefined } | undefined {
  const verbIn = (options: Value | undefined): string =>
    requestMethods[numberOf(optionOf(options, "method")) ?? 0] ?? "";
  if (name === "Sse") return { verb: verbIn(second), path: first };
  if (name === "RequestMapping") return { verb: verbIn(first), path: optionOf(first, "path") };
  return verbs.has(name) || otherVerbs.test(name) ? { verb: name.toUpperCase(), path: first } : undefined;
}

function textsOf(value: Value | undefined): string[] | undefined {
  const texts = itemsOf(value).map(textOf);
  if (texts.length === 0) return [""];
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

function joined(...parts: string[]): string {
  const segments = parts.flatMap((part) => part.split("/")).filter((segment) => segment !== "");
  return `/${segments.join("/")}`;
}
