export type { Limits } from "../../http/limits.js";
export type { Authenticator } from "../../http/options.js";
export { createPlugin } from "./plugin.js";
export { swaggerUi } from "./swagger-ui.js";
