export { TuplewireModule } from "./module.js";
