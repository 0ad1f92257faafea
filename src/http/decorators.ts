import type { Brand } from "../runtime/brands.js";
import { describeDeclaration, recordDeclaration } from "./declarations.js";

type Class = abstract new (...values: never) => unknown;

/** The part of a standard decorator's context that is used, so that no particular `lib` is needed. */
interface MemberContext {
  readonly kind: "method";
  readonly name: string | symbol;
  addInitializer(initializer: (this: unknown) => void): void;
}

/** Fits a class in the standard mode and under `experimentalDecorators`. */
export type OnClass = (target: Class, context?: { readonly kind: "class" }) => void;

/** Fits a method in the standard mode and under `experimentalDecorators`. */
export interface OnMethod {
  (method: (...values: never) => unknown, context: MemberContext): void;
  (prototype: object, name: string | symbol, descriptor: PropertyDescriptor): void;
}

function declare(decorator: string, ...values: string[]): OnClass & OnMethod {
  return (target: object, context?: string | symbol | MemberContext | { readonly kind: "class" }): void => {
    const describe = (member: string | symbol): string => describeDeclaration([String(member), decorator, ...values]);
    if (typeof context === "string" || typeof context === "symbol") {
      recordDeclaration(target, describe(context));
    } else if (context === undefined || context.kind === "class") {
      recordDeclaration((target as { prototype: object }).prototype, describe(""));
    } else {
      // A standard decorator sees no class, its metadata needs a polyfill, and another decorator may replace the method.
      const description = describe(context.name);
      context.addInitializer(function () {
        recordDeclaration(Object.getPrototypeOf(this) as object, description);
      });
    }
  };
}

/**
 * Marks a class whose methods are routes under a common path. `name` replaces the class's name in operation ids and
 * as its key among the controllers.
 *
 * @example
 * \@Controller("/trips")
 * export class TripController {}
 */
export const Controller: (path?: string, options?: { readonly name?: string }) => OnClass & Brand<"controller"> = (
  path = "",
) => declare("controller", path);

/**
 * Requires a scheme of the `securitySchemes` setting, on a method or a whole class. Several are alternatives, and
 * `"none"` opens the route.
 *
 * @example
 * \@Security("bearer", ["trips:write"])
 * \@Delete("/{id}")
 * remove(id: Int): void {}
 */
export function Security(scheme: string, scopes?: readonly string[]): OnClass & OnMethod & Brand<"security">;
/**
 * Requires several schemes together, each with its scopes.
 *
 * @example
 * \@Security({ bearer: ["trips:write"], key: [] })
 */
export function Security(schemes: Readonly<Record<string, readonly string[]>>): OnClass & OnMethod & Brand<"security">;
export function Security(required: string | object, scopes: readonly string[] = []): OnClass & OnMethod {
  return typeof required === "string"
    ? declare("security", required, ...scopes)
    : declare("requirement", JSON.stringify(required));
}

/**
 * Makes a method the handler of GET requests. It answers HEAD too.
 *
 * @example
 * \@Get("/{id}")
 * get(id: Int): [speed: number, distance: number] {}
 */
export function Get(path = ""): OnMethod & Brand<"get"> {
  return declare("get", path);
}

/**
 * Makes a method the handler of POST requests.
 *
 * @example
 * \@Post()
 * create(body: [name: string]): Reply<201, [id: Int]> {}
 */
export function Post(path = ""): OnMethod & Brand<"post"> {
  return declare("post", path);
}

/**
 * Makes a method the handler of PUT requests.
 *
 * @example
 * \@Put("/{id}")
 * replace(id: Int, body: Trip): void {}
 */
export function Put(path = ""): OnMethod & Brand<"put"> {
  return declare("put", path);
}

/**
 * Makes a method the handler of PATCH requests.
 *
 * @example
 * \@Patch("/{id}")
 * change(id: Int, body: Partial<Trip>): Trip {}
 */
export function Patch(path = ""): OnMethod & Brand<"patch"> {
  return declare("patch", path);
}

/**
 * Makes a method the handler of DELETE requests.
 *
 * @example
 * \@Delete("/{id}")
 * remove(id: Int): void {}
 */
export function Delete(path = ""): OnMethod & Brand<"delete"> {
  return declare("delete", path);
}

/**
 * Makes a method the handler of HEAD requests.
 *
 * @example
 * \@Head("/{id}")
 * exists(id: Int): Reply<200> | Reply<404> {}
 */
export function Head(path = ""): OnMethod & Brand<"head"> {
  return declare("head", path);
}

/**
 * Makes a method the handler of OPTIONS requests.
 *
 * @example
 * \@Options()
 * options(): Reply<204, undefined, { Allow: string }> {}
 */
export function Options(path = ""): OnMethod & Brand<"options"> {
  return declare("options", path);
}
