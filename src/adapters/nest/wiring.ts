import { Logger } from "@nestjs/common";
import type { HttpAdapterHost, ModulesContainer } from "@nestjs/core";
import type { Observer } from "../../http/observe/observer.js";
import type { Api, Route } from "../../runtime/api.js";
import { bodyPipe } from "./body-pipe.js";
import { serveDocs } from "./docs.js";
import { appendBodyPipe, checkNest, markMembers, unsupported, watchRoutes, type Member } from "./internals.js";
import { describes, differencesMessage, matchRoutes, type Registration } from "./matching.js";
import type { TuplewireModuleOptions } from "./options.js";
import { encodeResults } from "./results.js";

/** The module's part in the life of one app. */
export interface Wiring {
  beforeRoutes(): void;
  afterRoutes(): void;
}

interface App {
  readonly api: Api;
  readonly options: TuplewireModuleOptions;
  readonly observer: Observer | undefined;
  readonly host: HttpAdapterHost;
  readonly modules: ModulesContainer;
}

export function createWiring({ api, options, observer, host, modules }: App): Wiring {
  const registrations: Registration[] = [];
  const operations = new Map<Member, Route>();
  const lastSteps: (() => void)[] = [];
  // An app without HTTP, such as a command or a microservice, never gets as far as its routes.
  let members: readonly Member[] | undefined;

  function addPipes(member: Member): void {
    // Which operation is this method's is certain only once the paths are known.
    const possible = api.routes.filter(({ handler }) => handler.kind === "nest" && handler.name === member.name);
    const indices = new Set(possible.flatMap(({ nest }) => nest?.arguments.map(({ index }) => index) ?? []));
    for (const index of indices) {
      const pipe = bodyPipe(() => operations.get(member), index, observer);
      lastSteps.push(appendBodyPipe(member, index, pipe));
    }
  }

  return {
    beforeRoutes() {
      const adapter = host.httpAdapter;
      checkNest(adapter);
      if (options.docs !== undefined) serveDocs(adapter, options.docs, api, options);
      const all = (members = markMembers(modules));
      all.forEach(addPipes);
      const expectResult = encodeResults(adapter, observer);
      const stopWatching = watchRoutes(adapter, ({ verb, path, method }, handler) => {
        const own = all.filter((member) => member.method === method);
        const registration: Registration = { verb, path, members: own, routes: [] };
        registrations.push(registration);
        return (request, response, next) => {
          const { routes } = registration;
          expectResult(response, routes.find((route) => route.method === request.method) ?? routes[0]);
          return handler(request, response, next);
        };
      });
      lastSteps.push(stopWatching);
    },

    afterRoutes() {
      if (!members) return;
      for (const step of lastSteps.splice(0)) step();
      if (members.length > 0 && registrations.length === 0) throw unsupported("Nest registers routes in another way");
      const differences = matchRoutes(api.routes, registrations);
      if (differences.length > 0) new Logger("TuplewireModule").warn(differencesMessage(differences));
      for (const { members: sharing, routes } of registrations) {
        const [route] = routes;
        if (!route) continue;
        const named = sharing.filter((member) => describes(route, member));
        for (const member of named.length > 0 ? named : sharing) {
          if (!operations.has(member)) operations.set(member, route);
        }
      }
    },
  };
}
