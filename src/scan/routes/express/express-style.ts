import type { RouteStyle } from "../route-style.js";
import { readExpressHandler } from "./express-handler.js";

export const expressStyle: RouteStyle = (_scan, _files, earlier) =>
  earlier.map((route) => ({
    ...route,
    read(scan, signature, produces) {
      const express = route.site.decorated ? undefined : readExpressHandler(scan, route.site, signature, produces);
      return express ? { handler: { kind: "express" }, ...express } : route.read(scan, signature, produces);
    },
  }));
