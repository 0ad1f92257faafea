export type OpenApiVersion = "3.0" | "3.1" | "3.2";
