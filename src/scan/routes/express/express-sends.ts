import { ts } from "ts-morph";
import { membersOf } from "../../types/checker/members.js";
import { bare, outermost, usesOf, type FunctionWithBody } from "../expressions.js";
import { isStatus } from "../results.js";

/** One place where a plain Express handler answers. */
export interface Send {
  /** Empty where the status is not a literal. */
  readonly statuses: readonly number[];
  /** `value` goes through the serializer, `other` is a body that no type describes, and `none` is no body. */
  readonly body: "value" | "other" | "none";
  readonly value?: ts.Expression;
}

interface Link {
  readonly method: string;
  readonly call: ts.CallExpression;
}

const otherBodies = ["sendFile", "download", "render", "jsonp", "write", "format"];

/** The handler's answers, and whether it may send others from code that is out of sight. */
export function sendsOf(
  checker: ts.TypeChecker,
  handler: FunctionWithBody,
  response: ts.ParameterDeclaration,
): { sends: Send[]; complete: boolean } {
  const uses = usesOf(checker, response, handler).map(outermost);
  const chains = uses.map((use) => ({ use, links: chainFrom(use) }));
  const statusesOf = (expression: ts.Expression | undefined): number[] => {
    const types = expression ? membersOf(checker.getTypeAtLocation(expression)) : [];
    return types.flatMap((type) => (type.isNumberLiteral() && isStatus(type.value) ? type.value : []));
  };

  // `conform` leaves text alone once it has a media type.
  const namesMediaType = chains.some(({ links }) => links.some(setsMediaType));
  const isFinishedText = ({
    method,
    call: {
      arguments: [value],
    },
  }: Link): boolean =>
    namesMediaType &&
    method === "send" &&
    value !== undefined &&
    checker.isTypeAssignableTo(checker.getTypeAtLocation(value), checker.getStringType());

  const sends: Send[] = [];
  let earlier: { statement: ts.Node; statuses: number[] }[] = [];
  for (const { use, links } of chains) {
    const setter = links.findLast(({ method }) => method === "status")?.call.arguments[0] ?? assignedStatus(use);
    const send = links.map((link) => sendAt(link, isFinishedText(link))).find((found) => found !== undefined);
    if (!send) {
      const statement = ts.findAncestor(use, ts.isStatement);
      if (setter && statement) earlier.push({ statement, statuses: statusesOf(setter) });
      continue;
    }
    // A status that a statement before has set: certainly if that is in an enclosing block, else possibly.
    const certain = earlier.findLast(
      ({ statement }) => ts.isBlock(statement.parent) && contains(statement.parent, use),
    );
    const possible = earlier.slice(certain ? earlier.indexOf(certain) + 1 : 0).flatMap(({ statuses }) => statuses);
    const own = send.status ?? setter;
    const statuses = own
      ? statusesOf(own)
      : send.fallback
        ? [send.fallback]
        : [...(certain?.statuses ?? [200]), ...possible];
    sends.push({ statuses, body: send.body, value: send.value });
    earlier = earlier.filter((entry) => entry !== certain || contains(entry.statement.parent, handler.body));
  }
  const escapes = !ts.isIdentifier(response.name) || uses.some(({ parent }) => !ts.isPropertyAccessExpression(parent));
  const sent = new Set(sends.flatMap(({ statuses }) => statuses));
  const unsent = earlier.flatMap(({ statuses }) => statuses).filter((status) => !sent.has(status));
  if (unsent.length > 0) sends.push({ statuses: unsent, body: "value" });
  return { sends, complete: !escapes && sends.every(({ statuses }) => statuses.length > 0) };
}

function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/** The calls of `res.status(201).set(…).json(…)`, from the left. */
function chainFrom(start: ts.Node): Link[] {
  const access = start.parent;
  if (!ts.isPropertyAccessExpression(access) || access.expression !== start) return [];
  const call = access.parent;
  if (!ts.isCallExpression(call) || call.expression !== access) return [];
  return [{ method: access.name.text, call }, ...chainFrom(outermost(call))];
}

function assignedStatus({ parent }: ts.Node): ts.Expression | undefined {
  if (!ts.isPropertyAccessExpression(parent) || parent.name.text !== "statusCode") return undefined;
  const assignment = parent.parent;
  const assigns = ts.isBinaryExpression(assignment) && assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return assigns && assignment.left === parent ? assignment.right : undefined;
}

function setsMediaType({ method, call }: Link): boolean {
  if (method === "type" || method === "contentType") return true;
  return ["set", "header", "setHeader"].includes(method) && /content-type/i.test(call.arguments[0]?.getText() ?? "");
}

interface Answer extends Omit<Send, "statuses"> {
  readonly status?: ts.Expression;
  /** The status that the method sets when it is given none. */
  readonly fallback?: number;
}

function sendAt({ method, call }: Link, isFinishedText: boolean): Answer | undefined {
  if (isFinishedText) return { body: "other" };
  const [first, second] = call.arguments;
  if (method === "json" || method === "send") return first ? { body: "value", value: first } : { body: "none" };
  if (method === "end") return { body: first && !ts.isFunctionLike(bare(first)) ? "other" : "none" };
  if (method === "sendStatus" || method === "writeHead") return { body: "other", status: first };
  if (method === "redirect") return { body: "other", status: second && first, fallback: 302 };
  return otherBodies.includes(method) ? { body: "other" } : undefined;
}
