export type { Limits } from "../../http/limits.js";
export type { Authenticator } from "../../http/options.js";
export { conform } from "./conform/conform.js";
export { createRouter, type RouterOptions } from "./router.js";
export { swaggerUi } from "./swagger-ui.js";
