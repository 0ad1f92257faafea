import { Dependencies, Module, Optional, type DynamicModule, type NestModule } from "@nestjs/common";
import { HttpAdapterHost, ModulesContainer } from "@nestjs/core";
import { checkApi, checkOptions, observeOptions, pageOptions } from "../../http/arguments.js";
import { createObserver } from "../../http/observe/observer.js";
import type { Api } from "../../runtime/api.js";
import type { TuplewireModuleOptions } from "./options.js";
import { createWiring, type Wiring } from "./wiring.js";

const wiringToken = Symbol("tuplewire");

/**
 * Makes a NestJS app send and take what its document says. Nest keeps routing, guards, pipes, interceptors and filters:
 * a body is converted after the last pipe, and a response is encoded after the last interceptor.
 *
 * @example
 * @Module({ imports: [TuplewireModule.forRoot(api, { docs: "/docs" })] })
 * export class AppModule {}
 */
export class TuplewireModule implements NestModule {
  readonly #wiring: Wiring;

  /** For the app's root module. `api` is the export of the generated module. */
  static forRoot(api: Api, options: TuplewireModuleOptions = {}): DynamicModule {
    checkApi(api);
    checkOptions("TuplewireModule", options, [...observeOptions, "docs", ...pageOptions]);
    const observer = createObserver(options);
    const useFactory = (host: HttpAdapterHost, modules: ModulesContainer): Wiring =>
      createWiring({ api, options, observer, host, modules });
    return {
      module: TuplewireModule,
      providers: [{ provide: wiringToken, inject: [HttpAdapterHost, ModulesContainer], useFactory }],
    };
  }

  constructor(wiring: Wiring | undefined) {
    if (!wiring) throw new TypeError("Import TuplewireModule.forRoot(api), and not the class itself.");
    this.#wiring = wiring;
  }

  configure(): void {
    this.#wiring.beforeRoutes();
  }

  onModuleInit(): void {
    this.#wiring.afterRoutes();
  }
}

Module({})(TuplewireModule);
Dependencies(wiringToken)(TuplewireModule);
Optional()(TuplewireModule, undefined, 0);
