import type { NestWire } from "../model/nest.js";
import { data, type Code } from "./code.js";
import type { Codecs } from "./codecs.js";

/** One `NestRoute`. */
export function nestRoute(codecs: Codecs, wire: NestWire): Code {
  return data({
    path: wire.path,
    versions: wire.versions,
    response: wire.response && codecs.codec(wire.response),
    arguments: wire.arguments.map(({ index, key, optional, piped, stops }) => ({
      index,
      key,
      optional: optional || undefined,
      piped: piped || undefined,
      stops: stops.map((stop) => ("read" in stop ? { read: codecs.reader(stop.read) } : stop)),
    })),
  });
}
