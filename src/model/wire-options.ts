export type Naming = "preserve" | "camelCase" | "PascalCase" | "snake_case" | "kebab-case";

/** The settings that change the document and the wire together. */
export interface WireOptions {
  readonly naming: Naming;
  readonly nulls: "keep" | "omit";
  readonly dates: "iso" | "epoch-ms";
  readonly enums: "values" | "names";
  readonly unknownProperties: "strip" | "reject";
  /** How many arrays and objects may be nested in one another. */
  readonly maxDepth: number;
}

export const defaultWireOptions: WireOptions = {
  naming: "preserve",
  nulls: "keep",
  dates: "iso",
  enums: "values",
  unknownProperties: "strip",
  maxDepth: 256,
};
