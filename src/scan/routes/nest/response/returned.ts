import { ts } from "ts-morph";
import { declaringPackage } from "../../../imported-name.js";
import { awaitedType } from "../../../types/checker/awaited.js";
import { isErrorType } from "../../../types/checker/checker-internals.js";
import { intersected, membersOf, typeArgumentsOf } from "../../../types/checker/members.js";
import { builtInName } from "../../../types/kinds/built-ins.js";
import { carriersOf } from "../../payloads.js";
import type { RouteScan } from "../../route-scan.js";

/** The values that a handler may give, by how Nest sends them. */
export interface Returned {
  /** All that are there and are not bytes. One union is listed whole, so that it keeps its name. */
  readonly data: readonly ts.Type[];
  readonly objects: readonly ts.Type[];
  readonly strings: readonly ts.Type[];
  /** Numbers and booleans. */
  readonly scalars: readonly ts.Type[];
  /** Files, buffers and streams. */
  readonly bytes: readonly ts.Type[];
  readonly hasNull: boolean;
  readonly hasUndefined: boolean;
  readonly isAnything: boolean;
}

const { Any, Unknown, Never, Null, VoidLike, StringLike, NumberLike, BooleanLike, BigIntLike } = ts.TypeFlags;

/** Nest awaits a promise, and takes the last value of an observable. */
function settled(checker: ts.TypeChecker, declared: ts.Type): ts.Type[] {
  const type = declared.isTypeParameter() ? declared : awaitedType(checker, declared);
  const emitted = (member: ts.Type): ts.Type | undefined => {
    const declaration = member.getSymbol()?.valueDeclaration;
    const isObservable = declaration && declaringPackage(declaration) === "rxjs" && member.getProperty("subscribe");
    return isObservable ? typeArgumentsOf(checker, member)[0] : undefined;
  };
  if (!membersOf(type).some(emitted)) return [type];
  return membersOf(type).flatMap((member) => {
    const value = emitted(member);
    return value ? settled(checker, value) : member;
  });
}

export function isUntyped(type: ts.Type): boolean {
  return (type.flags & (Any | Unknown)) !== 0 && !isErrorType(type);
}

function isBytes(scan: RouteScan, type: ts.Type): boolean {
  if (type.getSymbol()?.name === "StreamableFile" || builtInName(scan, type) === "Response") return true;
  return carriersOf(scan, type, undefined).some(({ kind }) => kind === "bytes" || kind === "stream");
}

export function returnedBy(scan: RouteScan, declared: ts.Type): Returned {
  const wholes = settled(scan.checker, declared);
  const members = [...new Set(wholes.flatMap(membersOf))].filter(({ flags }) => !(flags & Never));
  const having = (wanted: ts.TypeFlags): ts.Type[] =>
    members.filter((member) => intersected(member).some(({ flags }) => flags & wanted));
  const bytes = members.filter((member) => isBytes(scan, member));
  const without = (...others: (readonly ts.Type[])[]): ts.Type[] => {
    const left = members.filter((member) => !others.flat().includes(member));
    return left.length === members.length && left.length > 0 ? wholes : left;
  };
  const [strings, scalars] = [having(StringLike), having(NumberLike | BooleanLike | BigIntLike)];
  const absent = having(Null | VoidLike);
  return {
    data: without(bytes, absent),
    objects: without(bytes, absent, strings, scalars),
    strings,
    scalars,
    bytes,
    hasNull: having(Null).length > 0,
    hasUndefined: having(VoidLike).length > 0,
    isAnything: members.some(isUntyped),
  };
}
