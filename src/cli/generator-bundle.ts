// The build makes a bundle of its own from this file, so that it is loaded only to generate, and from cached bytecode.
export { generate } from "../generator/index.js";
export { watchProject } from "../generator/watch.js";
