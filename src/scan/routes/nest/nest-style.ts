import type { RouteStyle } from "../route-style.js";

export const nestStyle: RouteStyle = (_scan, _files, earlier) => [...earlier];
