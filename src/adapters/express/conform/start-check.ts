import { subscribe } from "node:diagnostics_channel";
import type { EventEmitter } from "node:events";
import type { Api } from "../../../runtime/api.js";
import { isApp, stackOf, type Stack } from "./layers.js";
import { markOf, type Mark } from "./mark.js";
import { isSecured, plainRoutesOf, Survey } from "./survey.js";
import { stacksBelow } from "./walk.js";

const missing =
  "the app has no route with that method and path. Write the path in its comment as the app routes it, with every prefix";
const late = "no conform(api) comes before its route. Mount conform ahead of the routes";

function hasSecuredHandlers(api: Api): boolean {
  return plainRoutesOf(api).some(isSecured);
}

function openRoutes(survey: Survey, api: Api, hasGuard: boolean): string[] {
  return plainRoutesOf(api)
    .filter(isSecured)
    .flatMap((route) => {
      const homes = survey.homesOf(route);
      // Without conform, the handler may well be in another app.
      const isFine = homes.length === 0 ? !hasGuard : homes.some(({ isBehindGuard }) => isBehindGuard);
      const cause = homes.length === 0 ? missing : late;
      return isFine ? [] : `  ${route.method} ${route.path} (${route.id}): ${cause}.`;
    });
}

/** Some routes may be meant to come first, such as a health check, but not all of them. */
function isTooLate(survey: Survey, api: Api): boolean {
  const homes = plainRoutesOf(api).flatMap((route) => survey.homesOf(route));
  return homes.length > 0 && !homes.some(({ isBehindGuard }) => isBehindGuard);
}

function needsCheck({ api, guards }: Mark): boolean {
  return guards ? plainRoutesOf(api).length > 0 : hasSecuredHandlers(api);
}

/** Says, once for each mounted `api`, which secured handlers of an app nothing guards, or that `conform` sees none. */
export function checkGuards(root: Stack): void {
  const marks = stacksBelow(root).flatMap((stack) => stack.flatMap((layer) => markOf(layer) ?? []));
  for (const api of new Set(marks.filter(({ isChecked }) => !isChecked).map((mark) => mark.api))) {
    const own = marks.filter((mark) => mark.api === api);
    const survey = own.some(needsCheck) ? new Survey(root, api) : undefined;
    if (survey && !survey.isWhole) continue;
    for (const mark of own) mark.isChecked = true;
    if (!survey) continue;
    const hasGuard = own.some(({ guards }) => guards);
    const lines = openRoutes(survey, api, hasGuard);
    if (lines.length > 0) {
      console.error(
        ["tuplewire: NOT GUARDED. These handlers have @security, and may run without credentials:", ...lines].join(
          "\n",
        ),
      );
    } else if (hasGuard && isTooLate(survey, api)) {
      console.warn(
        "tuplewire: conform comes before none of the documented routes, so it sees none. Mount it ahead of them.",
      );
    }
  }
}

function checkServer(message: unknown): void {
  const { server } = message as { server: EventEmitter };
  // An app may add its routes right after it has called `listen`.
  setImmediate(() => {
    for (const listener of server.listeners("request") as unknown[]) {
      const root = isApp(listener) && stackOf(listener);
      if (root) checkGuards(root);
    }
  });
}

let isWatching = false;

/** Has each app checked when its server starts to listen. Where Node does not tell, the first request does it. */
export function checkAtStart(mark: Mark): void {
  mark.isChecked = !needsCheck(mark);
  if (isWatching || mark.isChecked) return;
  isWatching = true;
  subscribe("tracing:net.server.listen:asyncEnd", checkServer);
}
