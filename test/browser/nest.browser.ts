import { expect } from "chai";
import helmet from "helmet";
import type { Browser } from "playwright-core";
import { loadApp } from "../nest/fixture.js";
import { launchChromium } from "./chromium.js";

describe("the docs of a NestJS app in Chromium", function () {
  this.timeout(120_000);
  let browser: Browser;
  let app: Awaited<ReturnType<typeof loadApp>>;
  before(async () => ([browser, app] = await Promise.all([launchChromium(), loadApp()])));
  after(() => browser?.close());

  for (const platform of ["express", "fastify"]) {
    it(`call a guarded route on ${platform}, behind helmet`, async () => {
      const swaggerOptions = {
        tryItOutEnabled: true,
        authAction: { bearer: { name: "bearer", schema: { type: "http", scheme: "bearer" }, value: "good" } },
      };
      const prepare = (nest: any) => void nest.use(helmet());
      const started = await app.start({ platform, prepare, options: { docs: "/help/docs", swaggerOptions } });
      const page = await browser.newPage();
      const faults: string[] = [];
      page.on("pageerror", ({ message }) => faults.push(message));
      try {
        await page.goto(`${await started.getUrl()}/help/docs`);
        const operation = page.locator(".opblock", { has: page.locator('[data-path="/api/club/members/home"]') });
        await operation.locator(".opblock-summary-control").click();
        await operation.getByRole("button", { name: "Execute" }).click();
        const body = await operation.locator(".live-responses-table .highlight-code pre").first().innerText();
        expect(JSON.parse(body)).to.deep.equal({ code: 0, data: { latitude: 38.7, longitude: -9.1 } });
        expect([faults, await page.locator(".errors-wrapper").count()]).to.deep.equal([[], 0]);
      } finally {
        await page.close();
        await started.close();
      }
    });
  }
});
