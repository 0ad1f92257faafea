import type { ObserveOptions } from "../../http/observe/mismatch.js";
import type { SwaggerUiOptions } from "../docs/page-options.js";

/**
 * @example
 * TuplewireModule.forRoot(api, { mode: "observe", docs: "/docs", swaggerOptions: { persistAuthorization: true } });
 */
export interface TuplewireModuleOptions extends ObserveOptions, SwaggerUiOptions {
  /** The path of Swagger UI, to which the global prefix is not added. The document is `openapi.json` below it. */
  readonly docs?: string | undefined;
}
