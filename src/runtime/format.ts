const readableFormats: readonly unknown[] = [1, 2];

/** Stops a generated module that this runtime would misread. */
export function checkFormat(format: number): void {
  if (readableFormats.includes(format)) return;
  throw new Error(
    `The generated module has format ${String(format)}, which this version of tuplewire cannot read. ` +
      "Run `tuplewire generate` to write it again.",
  );
}
