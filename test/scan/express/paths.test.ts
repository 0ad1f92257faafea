import { expect } from "chai";
import { expressPaths } from "../../../src/scan/routes/express-paths.js";
import { expressVersions, listen } from "../../http/support/server.js";

const forms: Record<string, Record<string, string[]>> = {
  "Express 4": {
    "/trips/:id?": ["/trips", "/trips/{id}"],
    "/boats/:id(\\d+)/": ["/boats/{id}"],
    "/files/*": ["/files/*path"],
    "/blobs/:key(*)": ["/blobs/*key"],
    "/maps/:name.:format?": ["/maps/{name}", "/maps/{name}.{format}"],
  },
  "Express 5": {
    "/trips{/:id}": ["/trips", "/trips/{id}"],
    "/files/*key": ["/files/*key"],
    "/maps/:name{.:format}": ["/maps/{name}", "/maps/{name}.{format}"],
    '/boats/:"boat-id"': ["/boats/{boat-id}"],
    "/a{/b{/c}}": ["/a", "/a/b", "/a/b/c"],
  },
};

describe("Express's path syntax", () => {
  for (const [version, express] of expressVersions) {
    it(`gives the paths that ${version} answers`, async () => {
      const app = express();
      const server = await listen(app);
      try {
        for (const [written, paths] of Object.entries(forms[version]!)) {
          app.get(written, (_, response) => void response.send(written));
          expect(expressPaths(written)).to.deep.equal(paths);
          for (const path of paths) {
            const sample = path.replace(/\{.*?\}/g, "7").replace(/\*\w+/, "x/y");
            expect(await (await fetch(server.url + sample)).text()).to.equal(written);
          }
        }
      } finally {
        server.close();
      }
    });
  }

  it("gives nothing for a path that is partly a regular expression", () => {
    expect(["/ab+c", "/a(bc)?d", "/[ab]", "/a{/b"].map(expressPaths).filter(Boolean)).to.deep.equal([]);
  });
});
