import { ts } from "ts-morph";
import { essenceOf } from "../../../../model/operation.js";
import { entriesOf } from "../evaluation/built-ins.js";
import { perhaps, textOf, type Run } from "../evaluation/run.js";
import {
  constant,
  fields,
  is,
  native,
  opaque,
  sourceOf,
  type Branch,
  type Call,
  type Held,
} from "../evaluation/values.js";
import { lineOf, Setting } from "./setting.js";

/** One place where a request is answered. */
export interface Send {
  /**
   * - `json`, `send`: the value is given to that method.
   * - `raw`: a body that no type describes.
   * - `unseen`: the response is handed to code that is out of sight.
   */
  readonly how: "json" | "send" | "raw" | "none" | "unseen";
  readonly value?: Held | undefined;
  /** Each value that the status may have been set to. */
  readonly statuses: readonly Held[];
  /** Undefined among them where none may have been set. */
  readonly mediaTypes: readonly (string | undefined)[];
  readonly node: ts.Node;
  /** Whether it handles an exception. */
  readonly failing: boolean;
  /** Whether it goes through a `res.json` or `res.send` that a middleware has replaced. */
  readonly isPatched: boolean;
}

const shortMediaTypes = new Map([
  ["json", "application/json"],
  ["html", "text/html"],
  ["text", "text/plain"],
  ["txt", "text/plain"],
  ["csv", "text/csv"],
  ["xml", "application/xml"],
  ["pdf", "application/pdf"],
  ["zip", "application/zip"],
  ["png", "image/png"],
  ["jpg", "image/jpeg"],
  ["jpeg", "image/jpeg"],
]);
const headerSetters = ["set", "header", "setHeader", "append"];
const chained = ["cookie", "clearCookie", "location", "links", "vary", "on", "once", "setTimeout"];
const harmless = /^(get|has|remove|flush|emit|off$|headersSent$|statusCode$|writable|finished$|app$|req$|socket$)/;

/** A response that tells `onSend` of each answer. `inherited` is what the app has put on the prototype. */
export function playResponse(run: Run, inherited: ReadonlyMap<string, Held>, onSend: (send: Send) => void): Held {
  const status = new Setting<Held>(constant(200));
  const mediaType = new Setting<string | undefined>(undefined);
  const locals = fields(run);
  locals.spreads.push(opaque());
  const properties = new Map<string, Held>([...inherited, ["locals", { value: locals }]]);
  const answered = new Set<Branch>();
  const patching = new Set<string>();

  const answer = (how: Send["how"], node: ts.Node, value?: Held, usualType?: string): Held => {
    const { branch } = run;
    // As in `res.json(trip).end()`.
    if (how === "none" && lineOf(branch).some((each) => answered.has(each))) return self;
    if (how !== "unseen") answered.add(branch);
    const mediaTypes = mediaType.take(branch).map((set) => set ?? usualType);
    const isPatched = properties.has("json") || properties.has("send");
    onSend({ how, value, node, statuses: status.take(branch), mediaTypes, failing: branch.failing, isPatched });
    return self;
  };
  const setStatus = (held: Held | undefined): Held => (status.set(held ?? opaque(), run.branch), self);
  const setType = (held: Held | undefined): Held => {
    mediaType.set(mediaTypeOf(held && textOf(run.checker, held)), run.branch);
    return self;
  };
  const setHeaders = ([first, second]: readonly Held[]): Held => {
    const named = first && second ? [[textOf(run.checker, first), second] as const] : first && entriesOf(first);
    for (const [name, held] of named ?? []) if (name?.toLowerCase() === "content-type") setType(held);
    return self;
  };

  function perform(key: string, { given, node }: Call): Held {
    const [first, second] = given;
    const isEmpty = !first || (is(first, "constant") && first.value.is === undefined);
    if (key === "send" && first && isOldStatus(run, first, node)) return perform("sendStatus", { given, node });
    switch (key) {
      case "status":
        return setStatus(first);
      case "type":
      case "contentType":
        return setType(first);
      case "attachment":
        return first ? setType(first) : self;
      case "writeHead":
        setStatus(first);
        return setHeaders(given.slice(1).slice(-1));
      case "json":
      case "jsonp":
      case "send":
        return answer(isEmpty ? "none" : key === "send" ? key : "json", node, first);
      case "end":
      case "write":
        return isEmpty || is(first, "closure") ? answer("none", node) : answer("raw", node, first);
      case "sendStatus":
        setStatus(first);
        return answer("raw", node, undefined, "text/plain");
      case "redirect":
        setStatus(second ? first : constant(302));
        return answer("raw", node);
      case "render":
        return answer("raw", node, undefined, "text/html");
      case "sendFile":
      case "download":
        return answer("raw", node, undefined, mediaTypeOf(fileNameOf(run, first)));
      case "format":
        for (const [name, held] of (first && entriesOf(first)) ?? []) {
          perhaps(run, () => (name === "default" || setType(constant(name)), run.call(held, { given: [], node })));
        }
        return self;
      default:
        if (headerSetters.includes(key)) return setHeaders(given);
        return chained.includes(key) ? self : answer("unseen", node);
    }
  }

  const self: Held = native({
    followed: true,
    set(key, held) {
      if (key === "statusCode") setStatus(held);
      else properties.set(key, held);
    },
    get(key) {
      const replacement = properties.get(key);
      if (replacement && !is(replacement, "closure")) return replacement;
      if (!replacement) return harmless.test(key) ? undefined : native({ call: (call) => perform(key, call) });
      return native({
        call(call) {
          if (patching.has(key)) return perform(key, call);
          patching.add(key);
          run.call(replacement, { ...call, self });
          patching.delete(key);
          return self;
        },
      });
    },
    passedTo(callee, { node }) {
      if (!sourceOf(callee)?.startsWith("console.")) answer("unseen", node);
    },
  });
  return self;
}

/** Express 4, whose types still have `sendfile`, takes `res.send(204)` for a status. */
function isOldStatus({ checker }: Run, held: Held, call: ts.Node): boolean {
  if (!is(held, "constant") || typeof held.value.is !== "number") return false;
  const receiver =
    ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression) && call.expression.expression;
  return receiver !== false && checker.getTypeAtLocation(receiver).getProperty("sendfile") !== undefined;
}

/** What Express makes of a media type, an extension or a file's name. */
function mediaTypeOf(text = ""): string {
  if (
    /^[\w.+-]+\/[\w.+-]+\s*(;|$)/.test(text) &&
    /^(application|text|image|audio|video|font|multipart)\//i.test(text)
  ) {
    return essenceOf(text);
  }
  return shortMediaTypes.get(text.replace(/.*\./, "").toLowerCase()) ?? "*/*";
}

function fileNameOf(run: Run, held: Held | undefined): string | undefined {
  const isJoined = held && /^(node:)?path\.(join|resolve)\(\)$/.test(sourceOf(held) ?? "");
  const last = isJoined && is(held, "opaque") ? held.value.result?.given.at(-1) : held;
  return last && textOf(run.checker, last);
}
