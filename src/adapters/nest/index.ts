export type { Mismatch } from "../../http/observe/mismatch.js";
export { TuplewireModule } from "./module.js";
export type { TuplewireModuleOptions } from "./options.js";
