import { ts } from "ts-morph";
import { importedName } from "../../../imported-name.js";
import type { TypeView } from "../../../types/type-scanner.js";
import { findAll } from "../../expressions.js";
import { interceptorSkips } from "../exemptions.js";
import { argumentOf, enhancersOf, type NestHandler } from "../handlers.js";
import { ancestryOf, methodOf, nestAncestor, scopeOf } from "../source/ancestry.js";
import { startEvaluation } from "../../../values/evaluate.js";
import { resultOf } from "../../../values/follow.js";
import { argumentsOf, booleanOf, choicesOf, itemsOf, optionOf, textOf, type Value } from "../../../values/value.js";

export type Transformation = NonNullable<TypeView["transformed"]>;

interface Envelope {
  readonly kind: "envelope";
  /** The objects that it makes, in which `result` stands for the result. */
  readonly made: readonly Value[];
  readonly result: Value;
  /** Whether it passes some results on as they are, as is usual for those that are wrapped already. */
  readonly passesSome: boolean;
  /** Whether it turns errors into results too. */
  readonly recovers: boolean;
}

/** What one interceptor does to a result. */
export type Stage = { readonly interceptor: Value } & (
  | { readonly kind: "serializer"; readonly transformed: Transformation; readonly into: Value | undefined }
  | Envelope
  | { readonly kind: "cache" | "unknown" }
);

const mappers = /^(map|mergeMap|switchMap|concatMap)$/;

/** The stages that a handler's result goes through, the innermost first. Any other interceptor is taken to pass it on. */
export function stagesOf(checker: ts.TypeChecker, handler: NestHandler): Stage[] {
  const own = argumentOf(handler, "SerializeOptions");
  return enhancersOf(handler, "Interceptors")
    .flatMap((interceptor): Stage[] => {
      const base = nestAncestor(checker, interceptor);
      const options = [own, argumentsOf(interceptor)[1]];
      if (base === "ClassSerializerInterceptor")
        return [serializer(interceptor, options, firstOption(options, "type"))];
      if (base === "CacheInterceptor") return [{ kind: "cache", interceptor }];
      if (base === "StandardSchemaSerializerInterceptor") {
        return firstOption(options, "schema") ? [{ kind: "unknown", interceptor }] : [];
      }
      const stages = mappingsOf(checker, interceptor);
      return stages.length > 0 && interceptorSkips(checker, interceptor, handler) ? [] : stages.reverse();
    })
    .reverse();
}

function firstOption(options: readonly (Value | undefined)[], name: string): Value | undefined {
  return options.map((each) => optionOf(each, name)).find(Boolean);
}

/** What the options of class-transformer say. Of several objects the first wins. */
export function transformationOf(options: readonly (Value | undefined)[]): Transformation {
  const onlyExposed =
    textOf(firstOption(options, "strategy")) === "excludeAll" ||
    booleanOf(firstOption(options, "excludeExtraneousValues")) === true;
  const excludePrefixes = itemsOf(firstOption(options, "excludePrefixes")).flatMap((item) => textOf(item) ?? []);
  return { ...(onlyExposed && { onlyExposed }), ...(excludePrefixes.length > 0 && { excludePrefixes }) };
}

function serializer(interceptor: Value, options: readonly (Value | undefined)[], into: Value | undefined): Stage {
  if (into && into.kind !== "class") return { kind: "unknown", interceptor };
  return { kind: "serializer", interceptor, transformed: transformationOf(options), into };
}

/** What a callback of an RxJS operator gives. */
interface Mapping {
  readonly operator: string;
  readonly choices: readonly Value[];
  /** Stands for what it is given. */
  readonly result: Value;
}

/** What the callbacks in `next.handle().pipe(map(…))` make of a result. */
function mappingsOf(checker: ts.TypeChecker, interceptor: Value): Stage[] {
  const method = methodOf(checker, interceptor, "intercept");
  const scope = scopeOf(ancestryOf(checker, interceptor));
  const mappings = (method ? findAll(method, ts.isCallExpression) : []).flatMap((call): Mapping[] => {
    const [written] = call.arguments;
    const operator = written && ts.isCallExpression(call.parent) ? importedName(checker, call.expression) : undefined;
    if (!written || operator?.module !== "rxjs") return [];
    const evaluation = startEvaluation(checker);
    const callback = evaluation.valueOf(written, scope);
    if (callback.kind !== "function") return [];
    const result: Value = { kind: "unknown", node: callback.declaration.parameters[0] ?? written };
    return [{ operator: operator.name, choices: choicesOf(resultOf(evaluation, callback, [result])), result }];
  });
  const isEmitted = (value: Value): boolean => calledFrom("rxjs", value) === "of";
  const recovers = mappings.some(({ operator, choices }) => operator === "catchError" && choices.some(isEmitted));
  return mappings
    .filter(({ operator }) => mappers.test(operator))
    .flatMap(({ choices, result }) => {
      const emitted = choices.flatMap((value) => (isEmitted(value) ? argumentsOf(value).flatMap(choicesOf) : value));
      return stageOf(interceptor, emitted, result, recovers);
    });
}

function stageOf(interceptor: Value, choices: readonly Value[], result: Value, recovers: boolean): Stage[] {
  const made = choices.filter((value) =>
    value.kind === "record"
      ? value.entries.size > 0
      : ts.isNewExpression(value.node) &&
        calledFrom("@nestjs/common", value) === undefined &&
        argumentsOf(value).some((given) => mentions(given, result)),
  );
  if (made.length > 0)
    return [{ kind: "envelope", interceptor, made, result, passesSome: choices.includes(result), recovers }];
  return choices.slice(0, 1).flatMap((value) => {
    const name = calledFrom("class-transformer", value) ?? "";
    const [first, second, third] = argumentsOf(value);
    if (/^(instance|class)ToPlain$/.test(name)) return serializer(interceptor, [second], undefined);
    if (!first || !/^plainTo(Instance|Class)$/.test(name)) return [];
    // In `new SerializeInterceptor(UserDto)`, the class is given to the constructor.
    const into = [first, ...argumentsOf(interceptor)].find(({ kind }) => kind === "class");
    return serializer(interceptor, [third], into ?? first);
  });
}

function calledFrom(module: string, value: Value): string | undefined {
  const callee = value.kind === "call" ? value.callee : undefined;
  return callee?.kind === "imported" && callee.module === module ? callee.name : undefined;
}

/** Whether a value may be the result, or has it among its properties. */
export function mentions(value: Value, result: Value): boolean {
  return choicesOf(value).some(
    (each) =>
      each === result ||
      (each.kind === "record" && [...each.entries.values()].some((entry) => mentions(entry, result))),
  );
}
