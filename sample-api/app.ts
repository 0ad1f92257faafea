import { createHash, timingSafeEqual } from "node:crypto";
import express, { type Express } from "express";
import { createRouter, swaggerUi } from "tuplewire/express";
import { api } from "../openapi/api.js";
import { openDatabase } from "./database.js";
import { StatisticsController } from "./statistics-controller.js";
import { TripController } from "./trip-controller.js";
import { TripStore } from "./trip-store.js";

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

/** Anyone may read; whoever has `token` may write. */
export function createApp(token: string): Express {
  const store = new TripStore(openDatabase());
  const controllers = {
    TripController: new TripController(store),
    StatisticsController: new StatisticsController(store),
  };
  const bearer = (given: string): boolean => timingSafeEqual(digest(given), digest(token));

  const app = express();
  app.use(createRouter(api, controllers, { authenticate: { bearer } }));
  app.use("/docs", swaggerUi(api));
  app.get("/", (_request, response) => {
    response.redirect("docs/");
  });
  return app;
}
