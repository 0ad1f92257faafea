import { request as forward } from "node:http";
import { expect } from "chai";
import express from "express";
import helmet from "helmet";
import type { Browser, Locator, Page } from "playwright-core";
import { createRouter, swaggerUi } from "tuplewire/express";
import { createParts } from "../http/support/contract-subject.js";
import { loadFixture } from "../http/support/fixture.js";
import { listen, type Running } from "../http/support/server.js";
import { startSample, token } from "../sample/running-sample.js";
import { launchChromium, photograph } from "./chromium.js";

/** A reverse proxy that strips a prefix and tells the server nothing of it. */
function proxy(prefix: string, port: number) {
  return listen((request, response) => {
    const { method, headers, url = "" } = request;
    if (!url.startsWith(`${prefix}/`)) return void response.writeHead(502).end();
    const path = url.slice(prefix.length);
    request.pipe(
      forward({ host: "127.0.0.1", port, path, method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
      ),
    );
  });
}

describe("Swagger UI in Chromium", function () {
  this.timeout(60_000);
  let browser: Browser;
  let page: Page;
  let sample: Running;
  let requested: string[];
  let faults: string[];
  const servers: Running[] = [];
  const started = async (starting: Promise<Running>) => servers[servers.push(await starting) - 1];

  before(async () => {
    browser = await launchChromium();
    sample = await started(startSample());
  });
  after(async () => {
    await browser?.close();
    for (const server of servers) server.close();
  });
  beforeEach(async () => {
    [requested, faults] = [[], []];
    page = await browser.newPage({ viewport: { width: 1000, height: 900 }, deviceScaleFactor: 1.5 });
    page.on("pageerror", ({ message }) => faults.push(message));
    await page.route(/^http/, (route) => {
      const url = route.request().url();
      requested.push(url);
      if (url.startsWith("http://127.0.0.1:")) return route.continue();
      faults.push(`outside request: ${url}`);
      return route.abort();
    });
  });
  afterEach(async () => {
    await page.close();
    expect(faults).to.deep.equal([]);
  });

  async function expand(id: string) {
    const operation = page.locator(`.opblock[id$="-${id}"]`);
    await operation.locator(".opblock-summary-control").click();
    await operation.locator(".try-out__btn").waitFor();
    return operation;
  }

  async function tryOut(operation: Locator, fill?: () => Promise<unknown>) {
    await operation.locator(".try-out__btn").click();
    await fill?.();
    await operation.locator("button.execute").click();
    const row = operation.locator(".live-responses-table tbody tr");
    const status = parseInt(await row.locator(".response-col_status").innerText());
    return [status, JSON.parse(await row.locator(".highlight-code pre").innerText())];
  }

  async function tryPace() {
    const operation = await expand("TripController_pace");
    const outcome = await tryOut(operation, () => operation.getByPlaceholder("id").fill("1"));
    expect(outcome).to.deep.equal([200, { speed: 5, distance: 4 }]);
    return operation;
  }

  it("shows the labels as names, and Try it out returns them", async () => {
    await page.goto(sample.url);
    const operation = await tryPace();
    const example = await operation.locator('tr[data-code="200"] .example').innerText();
    expect(JSON.parse(example)).to.have.all.keys("speed", "distance");

    const documented = operation.locator('tr[data-code="200"]');
    await documented.getByRole("tab", { name: "Schema" }).click();
    for (const name of ["speed", "distance"]) await documented.getByRole("button", { name }).click();
    await documented.getByText("In kilometres an hour.").waitFor();
    await documented.getByText("In kilometres.").waitFor();

    // SCREENSHOT=docs/swagger-ui.png npm run test:browser
    if (process.env.SCREENSHOT) await photograph(operation, documented, process.env.SCREENSHOT);
  });

  it("fits a route on one screen, with examples of errors that the server could have sent", async () => {
    await page.setViewportSize({ width: 1280, height: 900 });
    await page.goto(sample.url);
    const operation = await expand("TripController_get");
    for (const status of [400, 404, 500]) {
      expect(JSON.parse(await operation.locator(`tr[data-code="${status}"] .example`).innerText())).to.include({
        status,
      });
    }
    expect((await operation.boundingBox())!.height).to.be.below(900);
  });

  it("shows plain examples for integers", async () => {
    await page.goto(sample.url);
    const example = (await expand("TripController_list")).locator('tr[data-code="200"] .example');
    expect(JSON.parse(await example.innerText())).to.have.property("total", 0);
  });

  it("writes once it is authorized, with the example as the body", async () => {
    await page.goto(`${sample.url}/docs`);
    await page.locator("button.authorize").click();
    await page.locator(".modal-ux input").fill(token);
    await page.locator(".modal-ux button.authorize").click();
    await page.locator(".modal-ux .btn-done").click();
    expect(await tryOut(await expand("TripController_create"))).to.deep.equal([201, { id: 6 }]);
  });

  for (const path of ["/docs", "/docs/"]) {
    it(`stays under a proxy's prefix, from ${path}`, async () => {
      const { url } = await started(proxy("/team/trips", sample.port));
      await page.goto(`${url}/team/trips${path}`);
      await tryPace();
      expect(requested.filter((address) => !address.startsWith(`${url}/team/trips/`))).to.deep.equal([]);
    });
  }

  describe("in an app with the routes under /v1", () => {
    const description = "Costs $$ or $& </script> a Page<Trip>, `Map<K, V>` and <b>more</b>";
    const pageOptions = {
      customSiteTitle: "Ours </title>",
      customCss: '.a::after { content: "</style>" } body > div .info { display: none }',
      swaggerOptions: {
        filter: true,
        oauth: { clientId: "`${docs}`" },
        preauthorizeApiKey: { authDefinitionKey: "bearer", apiKeyValue: "secret" },
        requestInterceptor(request: any) {
          return { ...request, url: `${request.url}?intercepted` };
        },
        responseInterceptor: (response: any) => response,
      },
    };
    let url: string;
    before(async () => {
      const { api, document } = await loadFixture("contract");
      const { controllers, options } = createParts();
      const changed = { ...document, info: { title: "Second", version: "1", description }, servers: [{ url: "/v1" }] };
      const app = express()
        .use("/v1", createRouter(api, controllers, options))
        .use("/help/first", swaggerUi(api))
        .use("/options", helmet(), swaggerUi(api, pageOptions))
        .use("/second", swaggerUi({ ...api, document: JSON.stringify(changed) }));
      url = `${(await started(proxy("/edge", (await started(listen(app))).port))).url}/edge`;
    });

    for (const [path, title] of [
      ["/help/first", "Contract"],
      ["/second", "Second"],
    ]) {
      it(`shows its own document at ${path}, and finds the routes`, async () => {
        await page.goto(url + path);
        expect(await page.locator(".info .title").innerText()).to.contain(title);
        expect(await tryOut(await expand("Inputs_latest"))).to.deep.equal([200, { latest: true }]);
      });
    }

    it("takes swagger-ui-express's options, behind helmet's default policy", async () => {
      page.on("console", (message) => void (message.type() === "error" && faults.push(message.text())));
      await page.goto(`${url}/options`);
      expect(await tryOut(await expand("Inputs_latest"))).to.deep.equal([200, { latest: true }]);
      expect(requested.at(-1)).to.match(/\?intercepted$/);
      expect(await page.title()).to.equal("Ours </title>");
      expect(await page.locator(".info").isHidden()).to.equal(true);
      expect(await page.locator(".operation-filter-input").isVisible()).to.equal(true);
      expect(await page.evaluate("ui.authSelectors.getConfigs().clientId")).to.equal("`${docs}`");
      expect(await page.evaluate("ui.authSelectors.authorized().toJS().bearer.value")).to.equal("secret");
    });

    it("shows a description as it was typed", async () => {
      await page.goto(`${url}/second`);
      expect((await page.locator(".info .renderedMarkdown").innerText()).trim()).to.equal(
        description.replace(/`|<.?b>/g, ""),
      );
    });

    it("sends a form with a file, and a query of lists and objects", async () => {
      await page.goto(`${url}/second`);
      const upload = await expand("Inputs_upload");
      const [status, body] = await tryOut(upload, () =>
        upload
          .locator("input[type=file]")
          .first()
          .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("hello") }),
      );
      expect([status, body.start], JSON.stringify(body)).to.deep.equal([200, "hello"]);
      expect((await tryOut(await expand("Inputs_group")))[1]).to.have.nested.property("price.min", 0);
    });
  });
});
