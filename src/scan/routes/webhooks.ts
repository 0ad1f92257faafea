import { routeProblems } from "../../diagnostics/route-problems.js";
import type { Webhook } from "../../model/operation.js";
import { compareText } from "../../model/text-order.js";
import { report, type ScanContext } from "../scan-context.js";
import { firstLine } from "../tag-values.js";
import type { SchemaType } from "../types/type-scanner.js";
import { commentOf } from "./route-comment.js";
import { readHeading } from "./route-docs.js";

/** A webhook for each `@webhook` tag, sorted by name. One type may be the body of several. */
export function readWebhooks(context: ScanContext, types: readonly SchemaType[]): Webhook[] {
  const webhooks = new Map<string, Webhook>();
  for (const { shape, declaration } of types) {
    const comment = commentOf({ lineage: [declaration] });
    for (const tag of comment.own("webhook")) {
      const name = firstLine(tag);
      const fault = !/^\S+$/.test(name) ? "needs one word" : webhooks.has(name) && `names ${name} a second time`;
      if (fault) report(context, routeProblems.invalidTag("webhook", fault, "@webhook trip.finished"), tag.node);
      else webhooks.set(name, { name, shape, docs: readHeading(context, comment) });
    }
  }
  return [...webhooks.values()].sort((first, second) => compareText(first.name, second.name));
}
