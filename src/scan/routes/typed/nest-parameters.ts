import type { ts } from "ts-morph";
import { decoratorCalls } from "../../decorator-calls.js";
import { textOf } from "../../values/value.js";

/** What a decorator of Nest's says of a parameter under a `@route` comment, where names otherwise decide. */
export type NestParameter =
  /** It stands for a parameter of this name: `body`, `query` or `headers`. */
  | { readonly kind: "whole"; readonly role: string }
  /** One parameter of the path or the query. */
  | { readonly kind: "named"; readonly name: string }
  /** One property of the body, or one header, for which this style has no form. */
  | { readonly kind: "keyed"; readonly decorator: string }
  /** Nest supplies it, and a client does not. */
  | { readonly kind: "supplied" };

const roles = new Map([
  ["Body", "body"],
  ["Query", "query"],
  ["Headers", "headers"],
]);
const suppliers = /^(Req|Request|Res|Response|Next|Ip|Session|HostParam|createParamDecorator)$/;

export function nestParameter(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration): NestParameter | undefined {
  return decoratorCalls(checker, parameter)
    .filter(({ module }) => module === "@nestjs/common")
    .flatMap(({ name, args }): NestParameter[] => {
      const key = textOf(args[0]);
      const role = roles.get(name);
      if (suppliers.test(name)) return [{ kind: "supplied" }];
      if (key === undefined) return role === undefined ? [] : [{ kind: "whole", role }];
      if (name === "Param" || name === "Query") return [{ kind: "named", name: key }];
      return role === undefined ? [] : [{ kind: "keyed", decorator: name }];
    })[0];
}
