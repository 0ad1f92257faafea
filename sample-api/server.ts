import type { AddressInfo } from "node:net";
import { createApp } from "./app.js";

const port = Number(process.env.PORT ?? 3000);
const token = process.env.TRIPS_TOKEN ?? "demo";

const server = createApp(token).listen(port, "127.0.0.1", (error) => {
  if (error) {
    console.error(`Cannot listen on port ${String(port)}: ${error.message}. Choose another with PORT.`);
    process.exitCode = 1;
    return;
  }
  console.log(`Swagger UI: http://127.0.0.1:${String((server.address() as AddressInfo).port)}/docs/`);
  if (process.env.TRIPS_TOKEN === undefined) console.log(`To write, authorize with the token "${token}".`);
});
