import { expect } from "chai";
import { conform, createRouter } from "tuplewire/express";
import { expressVersions, listen, rawRequest, type Running } from "../../http/support/server.js";
import { authenticate, captureConsole, plainApi } from "./plain-api.js";

const say = (text: string) => (_request: any, response: any) => response.end(text);
const pass = (_request: any, _response: any, next: any) => next();

for (const [name, express] of expressVersions) {
  describe(`conform's guards on ${name}`, () => {
    const logged = captureConsole();
    let server: Running | undefined;
    afterEach(() => server?.close());

    async function serve(lines: string[], build: (app: any, conforming: any, api: any) => unknown) {
      const api = plainApi(...lines);
      const app = express().set("env", "test");
      build(app, conform(api, { authenticate }), api);
      const { port } = (server = await listen(app));
      await new Promise(setImmediate);
      return (...requests: string[]) =>
        Promise.all(
          requests.map(async (line) => {
            const [method, path, token] = line.split(" ");
            const { status, text } = await rawRequest(port, {
              method,
              path,
              headers: token ? { authorization: `Bearer ${token}` } : {},
            });
            return status === 200 ? text : status;
          }),
        );
    }

    const reports = ["GET /reports/{id}.{format} asFile", "GET /reports/{id} report read"];

    it("goes by the route that runs, and not by the spelling of the URL", async () => {
      const ask = await serve(reports, (app, conforming) =>
        app.use(conforming).get("/reports/:id.:format", say("file")).get("/reports/:id", say("secret")),
      );
      expect(await ask("GET /reports/7.pdf", "GET /reports/7", "GET /reports/7 read")).to.deep.equal([
        "file",
        401,
        "secret",
      ]);
      expect(await ask("GET /reports/7.x.", "GET /reports/7.")).to.not.include("secret");
    });

    it("guards the handler that an open one passes a request to", async () => {
      const ask = await serve(reports, (app, conforming) =>
        app.use(conforming).get("/reports/:id.:format", pass).get("/reports/:id", say("secret")),
      );
      expect(await ask("GET /reports/7.pdf", "GET /reports/7.pdf read")).to.deep.equal([401, "secret"]);
    });

    it("follows case-sensitive routing", async () => {
      const ask = await serve(["GET /docs/{id}.png image", "GET /docs/{id} doc read"], (app, conforming) =>
        app
          .set("case sensitive routing", true)
          .use(conforming)
          .get("/docs/:id.png", say("image"))
          .get("/docs/:id", say("secret")),
      );
      expect(await ask("GET /docs/7.png", "GET /docs/7.PNG")).to.deep.equal(["image", 401]);
    });

    it("guards a handler under each other path and method that the app gives it", async () => {
      const secret = say("secret");
      const ask = await serve(["GET /v2/keys keys read"], (app, conforming) =>
        app
          .use(conforming)
          .use(["/v1", "/v2"], express.Router().get("/keys", secret))
          .post("/export", secret)
          .get("/other", say("other")),
      );
      expect(await ask("GET /v1/keys", "POST /export", "POST /export read", "GET /other")).to.deep.equal([
        401,
        401,
        "secret",
        "other",
      ]);
    });

    it("lends no rule to a function that ends routes with different rules", async () => {
      const finish = say("done");
      const ask = await serve(["GET /a a read", "GET /b b"], (app, conforming) =>
        app.use(conforming).get("/a", pass, finish).get("/b", pass, finish).get("/c", finish),
      );
      expect(await ask("GET /a", "GET /b", "GET /c")).to.deep.equal([401, "done", "done"]);
    });

    it("leaves open what only stands near a secured route", async () => {
      const ask = await serve(
        ["GET /trips list read", "GET /trips/{id} trip read", "GET /trips/{id}/photo photo"],
        (app, conforming) => {
          app
            .use(conforming)
            .use("/trips", pass)
            .use("/trips/:id", pass)
            .use("/trips/export", express.Router().get("/", say("export")));
          app
            .use(express().get("/trips/help", say("help")))
            .get("/trips", say("list"))
            .get("/trips/:id", say("trip"));
          app.get("/trips/:id/photo", say("photo")).get(/.*/, say("page"));
        },
      );
      expect(
        await ask("GET /trips/export", "GET /trips/help", "GET /trips/1/photo", "GET /trips/1/2/3", "GET /trips/1"),
      ).to.deep.equal(["export", "help", "photo", "page", 401]);
      expect(logged).to.deep.equal([]);
    });

    it("guards all that a wildcard takes, and no fixed route inside it", async () => {
      const ask = await serve(["GET /files/{key} file read"], (app, conforming) => {
        app
          .use(conforming)
          .get("/files/logo", say("logo"))
          .get(name === "Express 4" ? "/files/*" : "/files/*key", say("secret"));
      });
      expect(await ask("GET /files/a/b", "GET /files/logo", "GET /files/a/b read")).to.deep.equal([
        401,
        "logo",
        "secret",
      ]);
    });

    it("guards a route that is added after the first request", async () => {
      const router = express.Router();
      const ask = await serve(["GET /late/{id} late read"], (app, conforming) => app.use(conforming, router));
      expect(await ask("GET /late")).to.deep.equal([404]);
      router.get(["/late/:id", "/later"], say("secret"));
      expect(await ask("GET /later")).to.deep.equal([401]);
    });

    const invoice = "GET /invoices/{id} invoice read";
    const invoices = () => express.Router().get("/invoices/:id", say("secret"));
    const open: Record<string, [string, RegExp, (app: any, conforming: any, api: any) => unknown]> = {
      "a wrong path": [
        "GET /invoice/{id} invoice read",
        /no route with/,
        (app, conforming) => app.use(conforming, invoices()).get(/.*/, pass),
      ],
      "a missing prefix": [invoice, /every prefix/, (app, conforming) => app.use(conforming).use("/api", invoices())],
      "a missing prefix of a sub-app": [
        invoice,
        /every prefix/,
        (app, conforming) => app.use(conforming).use("/api", express().use(invoices())),
      ],
      "conform after the routes": [
        invoice,
        /Mount conform ahead/,
        (app, conforming) => app.use(invoices(), conforming),
      ],
      "conform last in a router": [
        invoice,
        /Mount conform ahead/,
        (app, conforming) => app.use(invoices().use(conforming)),
      ],
      "conform under another path": [
        invoice,
        /Mount conform ahead/,
        (app, conforming) => app.use("/v1", conforming).use(invoices()),
      ],
      "createRouter alone": [
        invoice,
        /Mount conform ahead/,
        (app, _, api) => app.use(createRouter(api, {}), invoices()),
      ],
    };
    for (const [fault, [line, cause, build]] of Object.entries(open)) {
      it(`says once, as the server starts, that ${fault} leaves a handler open`, async () => {
        const ask = await serve([line, "GET /unused open"], build);
        expect(logged).to.have.length(1);
        expect(logged[0])
          .to.match(cause)
          .and.include("NOT GUARDED")
          .and.include(line.replace(" invoice read", " (invoice)"))
          .and.not.include("unused");
        await ask("GET /nothing");
        expect(logged).to.have.length(1);
      });
    }

    it("says that conform comes after all routes, also where none is secured", async () => {
      await serve(["GET /invoices/{id} invoice"], (app, conforming) => app.use(invoices(), conforming));
      expect(logged).to.have.length(1);
      expect(logged[0]).to.include("Mount it ahead");
    });

    const guarded: Record<string, [string, (app: any, conforming: any, api: any) => unknown]> = {
      "in a sub-app": ["", (app, conforming) => app.use(conforming, express().use(invoices()))],
      "below conform's prefix": ["/api", (app, conforming) => app.use("/api", conforming).use("/api", invoices())],
      "below a router's prefix": [
        "/api",
        (app, conforming) => app.use("/api", express.Router().use(conforming, invoices())),
      ],
      "below a prefix inside a router": [
        "/api",
        (app, conforming) => app.use(express.Router().use("/api", conforming, invoices())),
      ],
      "below a parameter": ["/acme", (app, conforming) => app.use("/:tenant", conforming, invoices())],
      "beside createRouter": ["", (app, conforming, api) => app.use(createRouter(api, {}), conforming, invoices())],
    };
    for (const [place, [prefix, build]] of Object.entries(guarded)) {
      it(`says nothing of a handler that is guarded ${place}`, async () => {
        const ask = await serve([invoice], build);
        expect(await ask(`GET ${prefix}/invoices/1`, `GET ${prefix}/invoices/1 read`)).to.deep.equal([401, "secret"]);
        expect(logged).to.deep.equal([]);
      });
    }

    it("says it at the first request where the server does not show its app", async () => {
      const app = express()
        .use(conform(plainApi(invoice), { authenticate }))
        .use("/api", invoices());
      server = await listen((request, response) => app(request, response));
      await rawRequest(server.port, { path: "/" });
      expect(logged.join()).to.include("NOT GUARDED");
    });
  });
}
