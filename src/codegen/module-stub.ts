/**
 * Stands in for the generated module while the source is scanned, so that controllers can import the module before it
 * exists and no output depends on an earlier one. What the real module's types would decide is branded "generated".
 */
export const moduleStub = `import type * as rt from "tuplewire/runtime";

declare const tuplewireBrand: unique symbol;

interface Generated {
  readonly [tuplewireBrand]?: "generated";
  readonly [key: string]: Generated;
}

type Codec = rt.Codec<Generated>;

export type Controllers = Generated;
export declare const api: rt.Api<Generated>;
export declare const operations: Record<string, { response: Codec; responses: Record<number, Codec>; body: Codec }>;
export declare const schemas: Record<string, rt.RowCodec<Generated, Generated>>;
`;
