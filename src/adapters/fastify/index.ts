export type { Limits } from "../../http/limits.js";
export type { Authenticator } from "../../http/options.js";
export { createPlugin, type PluginOptions } from "./plugin.js";
export { swaggerUi } from "./swagger-ui.js";
