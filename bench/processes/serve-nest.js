import { createRequire } from "node:module";
import { join } from "node:path";
import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { byHand } from "../subject/by-hand.js";
import { makeRows } from "../subject/shapes.js";
import { importFile } from "../support/workspace.js";

const [project, platform, way] = process.argv.slice(2);
const { NestController } = await importFile(project, "out/nest.js");
const { api } = await importFile(project, "out/openapi/api.js");
const { TuplewireModule } = createRequire(join(project, "package.json"))("tuplewire/nest");

const rows = makeRows(1000);
class AppModule {}
Module({
  imports: way === "module" ? [TuplewireModule.forRoot(api)] : [],
  controllers: [NestController],
  providers: [
    { provide: "rows", useValue: rows },
    { provide: "objects", useValue: byHand.Rows(rows) },
  ],
})(AppModule);

const adapter = platform === "Fastify" ? new FastifyAdapter() : new ExpressAdapter();
const app = await NestFactory.create(AppModule, adapter, { logger: ["error", "warn"] });
await app.listen(0, "127.0.0.1");
process.send(app.getHttpServer().address().port);
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send({ cpu: user + system });
});
process.on("disconnect", () => process.exit());
