import { buildProject } from "../support/project.js";

/** The codecs that the tests of real drivers use. */
export async function journeySchemas() {
  const project = await buildProject(`
    import type { Int } from "tuplewire";
    /** @schema */
    export type Journey = [id: Int, name: string, topSpeed: number, shared: boolean, startedAt: Date, note?: string];
    /** @schema */ export type Count = [count: Int];
    /** @schema */ export type Serial = [serial: bigint];
    /** @schema */ export type Photo = [photo: Buffer];
    /** @schema */ export type Extras = [laps: Int[], details: { tags: string[] } | null];`);
  return (await project.load()).schemas;
}

export const insert = `INSERT INTO journeys VALUES
  (1, 'Dawn', 27.50, true, '2030-01-31T06:00:00Z', NULL), (2, 'Dusk', 31, false, '2030-01-31T18:00:00.250Z', 'wet')`;

/** Its columns are in another order than the labels. */
export const select = "SELECT note, top_speed, id, started_at, name, shared FROM journeys ORDER BY id";

export const journeys = [
  [1, "Dawn", 27.5, true, new Date("2030-01-31T06:00:00Z")],
  [2, "Dusk", 31, false, new Date("2030-01-31T18:00:00.250Z"), "wet"],
];
