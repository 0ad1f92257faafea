/** How the items of a stream are laid out in one media type. */
export interface Framing {
  readonly mediaType: string;
  readonly beforeFirst: Uint8Array;
  readonly beforeOthers: Uint8Array;
  readonly afterEach: Uint8Array;
  readonly end: Uint8Array;
  /** The whole body of a stream that has no item. */
  readonly empty: Uint8Array;
}

function framing(mediaType: string, texts: Partial<Record<Exclude<keyof Framing, "mediaType">, string>>): Framing {
  const bytes = (text = ""): Uint8Array => new TextEncoder().encode(text);
  return {
    mediaType,
    beforeFirst: bytes(texts.beforeFirst),
    beforeOthers: bytes(texts.beforeOthers),
    afterEach: bytes(texts.afterEach),
    end: bytes(texts.end),
    empty: bytes(texts.empty),
  };
}

const jsonArray = framing("application/json", { beforeFirst: "[", beforeOthers: ",", end: "]", empty: "[]" });

export const serverSentEvents = framing("text/event-stream", {
  beforeFirst: "data: ",
  beforeOthers: "data: ",
  afterEach: "\n\n",
});

const framings = [
  jsonArray,
  framing("application/jsonl", { afterEach: "\n" }),
  framing("application/x-ndjson", { afterEach: "\n" }),
  serverSentEvents,
];

/** The highest quality wins, then a type that is named over a wildcard, then the client's order. Else a JSON array. */
export function chooseFraming(accept = ""): Framing {
  const ranges = accept
    .toLowerCase()
    .split(",")
    .map((written, position) => {
      const [type, ...parameters] = written.split(";").map((part) => part.trim());
      const quality = Number(parameters.find((parameter) => parameter.startsWith("q="))?.slice(2) ?? 1);
      return { type, quality, position };
    });
  const offers = framings.flatMap((offered) => {
    const covering = [offered.mediaType, offered.mediaType.replace(/\/.*/, "/*"), "*/*"];
    const [range] = covering.flatMap((type, vagueness) =>
      ranges.filter((other) => other.type === type).map((other) => ({ ...other, vagueness })),
    );
    return range && range.quality > 0 ? { offered, ...range } : [];
  });
  offers.sort(
    (one, other) => other.quality - one.quality || one.vagueness - other.vagueness || one.position - other.position,
  );
  return offers[0]?.offered ?? jsonArray;
}
