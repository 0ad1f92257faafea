import { expect } from "chai";
import { buildProject } from "../support/project.js";
import { documentErrors } from "../support/valid-document.js";
import { judgesOf } from "./ajv.js";

describe("types from libraries", () => {
  async function expectWrittenOut(source: string) {
    const project = await buildProject(
      `${source}\n/** @schema */ export type Both = [derived: Derived, written: Written];`,
    );
    const { Derived, Written } = project.document.components.schemas;
    expect(Derived.properties).to.deep.equal(Written.properties);
    expect(Derived.required).to.deep.equal(Written.required);
    expect(Object.keys(Derived.properties)).to.deep.equal(Object.keys(Written.properties));
  }

  it("zod's infer is the type written out", () =>
    expectWrittenOut(`
      import { z } from "zod";
      const schema = z.object({
        id: z.string().brand<"id">(), seat: z.string().nullable(), meal: z.enum(["veg", "fish"]).optional(), at: z.date(),
        legs: z.array(z.object({ to: z.string() })), pair: z.tuple([z.number(), z.boolean()]), extra: z.record(z.string(), z.bigint()),
        pay: z.discriminatedUnion("by", [z.object({ by: z.literal("visa"), last: z.number() }), z.object({ by: z.literal("cash") })]),
      });
      type Derived = z.infer<typeof schema>;
      interface Written {
        id: string; seat: string | null; meal?: "veg" | "fish"; at: Date; legs: { to: string }[]; pair: [number, boolean];
        extra: Record<string, bigint>; pay: { by: "visa"; last: number } | { by: "cash" };
      }`));

  it("drizzle's row is the type written out", () =>
    expectWrittenOut(`
      import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
      const trips = sqliteTable("trips", {
        id: integer().primaryKey(), name: text().notNull(), note: text(), at: integer({ mode: "timestamp" }).notNull(),
        kind: text({ enum: ["walk", "bike"] }).notNull(), pace: text({ mode: "json" }).$type<[speed: number]>(),
      });
      type Derived = typeof trips.$inferSelect;
      interface Written { id: number; name: string; note: string | null; at: Date; kind: "walk" | "bike"; pace: [speed: number] | null }`));

  it("GeoJSON goes there and back", async () => {
    const project = await buildProject(`
      import type { FeatureCollection } from "geojson";
      import { schemas } from "./openapi/api.js";
      /** @schema */ export type Places = FeatureCollection;
      export const write = (places: Places) => schemas.Places.encode(places);`);
    const point = { type: "Point", coordinates: [13.4, 52.5], bbox: [0, 0, 1, 1] };
    const geometry = {
      type: "GeometryCollection",
      geometries: [
        point,
        {
          type: "LineString",
          coordinates: [
            [0, 0],
            [1, 1],
          ],
        },
      ],
    };
    const places = {
      type: "FeatureCollection",
      features: [{ type: "Feature", geometry, id: 1, properties: { a: [1] } }],
    };
    const { schemas } = await project.load();
    expect(schemas.Places.toJSON(places)).to.deep.equal(places);
    expect(schemas.Places.fromJSON(places)).to.deep.equal(places);
    const fits = judgesOf(project.document)("Places");
    expect([fits(places), fits({ ...places, features: [point] })]).to.deep.equal([true, false]);
    expect(project.document.components.schemas.Geometry.discriminator.propertyName).to.equal("type");
    expect(project.typeCheck()).to.deep.equal([]);
  });

  it("GitHub's largest schemas generate, and a type that is used again adds little", async function () {
    this.timeout(120_000);
    const names = ["full-repository", "pull-request", "issue", "timeline-issue-events", "workflow-run"];
    const source = (copies: number) =>
      `import type { components } from "@octokit/openapi-types";\n` +
      names
        .flatMap((name, index) =>
          Array.from(
            { length: copies },
            (_, copy) => `/** @schema */ export type T${index}_${copy} = [a${copy}: components["schemas"]["${name}"]];`,
          ),
        )
        .join("\n");
    const [once, often] = [await buildProject(source(2)), await buildProject(source(10))];
    expect(once.report).to.equal("");
    expect(await documentErrors(once.document)).to.deep.equal([]);
    expect(often.moduleText.length).to.be.below(once.moduleText.length * 1.2);
    const { schemas } = await once.load();
    expect(() => schemas.T1_0.parse('{"a0":{"url":1}}')).to.throw("/a0/url must be a string; /a0/id is required");
  });
});
