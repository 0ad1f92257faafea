import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createApp } from "../../sample-api/app.js";
import { root } from "../http/support/fixture.js";
import { listen } from "../http/support/server.js";

export const token = "secret";
export const authorized = { authorization: `Bearer ${token}` };
export const document = JSON.parse(readFileSync(join(root, "openapi/openapi.json"), "utf8"));

export function startSample() {
  return listen(createApp(token));
}
