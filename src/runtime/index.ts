export type { Api, ControllersOf, Input as RouteInput, Route } from "./api.js";
export * from "./codec-support.js";
export { checkFormat } from "./format.js";
export type { Awaitable, Bytes, Reply, UploadedFile } from "./handler-types.js";
