import { memberOf } from "../evaluation/members.js";
import type { Run } from "../evaluation/run.js";
import { is, opaque, type Held } from "../evaluation/values.js";

/** `express.response`. An app's own `app.response` is taken for the same object. */
export function responsePrototype(run: Run): Held {
  const express = run.modules.get("express") ?? opaque({ source: ["express"] });
  run.modules.set("express", express);
  return memberOf(run, express, "response");
}

/** The functions that the app's start has put on every response, as in `express.response.ok = function () {…}`. */
export function addedToResponses(run: Run): Map<string, Held> {
  const prototype = responsePrototype(run);
  const all = is(prototype, "opaque") ? (prototype.value.properties ?? []) : [];
  return new Map([...all].filter(([, held]) => is(held, "closure")));
}
