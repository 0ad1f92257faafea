import { BadRequestException, type PipeTransform } from "@nestjs/common";
import { isCodecError } from "../../http/is-codec-error.js";
import type { Observer } from "../../http/observe/observer.js";
import type { Route } from "../../runtime/api.js";
import { CodecError, isFull, pointerBelow, type CodecIssue } from "../../runtime/codec-error.js";
import type { Reader } from "../../runtime/codec.js";
import type { NestArgument } from "../../runtime/nest.js";

type Members = Record<string, unknown>;

interface Conversion extends NestArgument {
  /** Whether an instance may be changed. It is the only way to keep what its class holds in private. */
  readonly inPlace: boolean;
  readonly issues: CodecIssue[];
}

/** The pipe that runs after the app's own. */
export function bodyPipe(routeOf: () => Route | undefined, index: number, observer?: Observer): PipeTransform {
  return {
    transform(value: unknown): unknown {
      const route = routeOf();
      const argument = route?.nest?.arguments.find((each) => each.index === index);
      if (!route || !argument) return value;
      if (observer) {
        observe(observer, route.id, argument, value);
        return value;
      }
      try {
        return convert(argument, value, true);
      } catch (error) {
        if (!isCodecError(error)) throw error;
        const messages = error.issues.map(({ pointer, message }) => `${pointer || "The body"} ${message}`);
        throw new BadRequestException(messages, { cause: error, description: "Bad Request" });
      }
    },
  };
}

function observe(observer: Observer, operation: string, argument: NestArgument, value: unknown): void {
  const inBody = (part: unknown): unknown => (argument.key === undefined ? part : { [argument.key]: part });
  try {
    observer.converted(operation, "body", inBody(value), inBody(convert(argument, value, false)));
  } catch (error) {
    observer.refused(operation, "body", error);
  }
}

function convert(argument: NestArgument, value: unknown, inPlace: boolean): unknown {
  const pointer = argument.key === undefined ? "" : pointerBelow("", argument.key);
  if (value === undefined) {
    if (argument.optional) return value;
    throw new CodecError([{ pointer, message: "is required" }]);
  }
  const issues: CodecIssue[] = [];
  const result = visit({ inPlace, issues, ...argument }, 0, value, pointer);
  if (issues.length > 0) throw new CodecError(issues);
  return result;
}

function visit(conversion: Conversion, index: number, value: unknown, pointer: string): unknown {
  const stop = conversion.stops[index];
  if (!stop || isFull(conversion.issues)) return value;
  if ("read" in stop) return read(conversion, stop.read, value, pointer);
  if (typeof value !== "object" || value === null) return value;
  const { properties, others } = stop;
  if (Array.isArray(value) && others !== undefined) {
    return value.map((item, position) => visit(conversion, others, item, pointerBelow(pointer, position)));
  }

  const holder = value as Members;
  // A pipe that does not transform hands over the names of the wire.
  const declared = properties.map(
    ([key, name, next]) => [Object.hasOwn(holder, key) ? key : name, name, next] as const,
  );
  const rest = Object.keys(holder).flatMap((key) =>
    others === undefined || declared.some(([known]) => known === key) ? [] : [[key, key, others] as const],
  );
  const changes = [...declared, ...rest].flatMap(([key, name, next]) => {
    // Whether a property may be missing is for the app's own validation to say.
    if (!Object.hasOwn(holder, key) || holder[key] == null || isInitial(holder, key)) return [];
    return [[key, visit(conversion, next, holder[key], pointerBelow(pointer, name))] as const];
  });
  // Plain data may be the request's own body, which other parameters read too.
  if (!conversion.inPlace || !isInstance(holder)) return { ...holder, ...Object.fromEntries(changes) };
  for (const [key, converted] of changes) holder[key] = converted;
  return holder;
}

function read({ piped, stops, issues }: Conversion, reader: Reader<unknown>, value: unknown, pointer: string): unknown {
  if (piped && Array.isArray(value) && value.length > 0) return value;
  try {
    return reader(stops.length > 1 ? undisguised(reader, value) : value);
  } catch (error) {
    if (!isCodecError(error)) throw error;
    issues.push(...error.issues.map((issue) => ({ pointer: pointer + issue.pointer, message: issue.message })));
    return value;
  }
}

/** Under implicit conversion, class-transformer puts an object's properties on an empty array, the declared type. */
function undisguised(reader: Reader<unknown>, value: unknown): unknown {
  if (!Array.isArray(value) || value.length > 0) return value;
  const entries = Object.entries(value);
  return entries.length === 0 && takes(reader, value) ? value : Object.fromEntries(entries);
}

function takes(reader: Reader<unknown>, value: unknown): boolean {
  try {
    reader(value);
    return true;
  } catch {
    return false;
  }
}

function isInstance(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null && !Array.isArray(value);
}

/** Whether a property has what its class gives it, as in `at: Position = [0, 0]`, which is a tuple already. */
function isInitial(holder: Members, key: string): boolean {
  if (!isInstance(holder) || !holdsList(holder[key])) return false;
  try {
    const initial = (Reflect.construct(holder.constructor, []) as Members)[key];
    return initial !== undefined && JSON.stringify(initial) === JSON.stringify(holder[key]);
  } catch {
    return false;
  }
}

function holdsList(value: unknown): boolean {
  return Array.isArray(value) || Object.values(value as object).some(Array.isArray);
}
