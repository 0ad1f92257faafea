import { worstInputs } from "../subject/worst-inputs.js";
import { median } from "../support/rounds.js";
import { importFile } from "../support/workspace.js";

const [project, position] = process.argv.slice(2);
const [, type, make] = worstInputs[position];
const { parse } = (await importFile(project, "out/openapi/api.js")).schemas[type];

/** The size of the issues as JSON, or 0 for a valid input. */
function read(body) {
  try {
    parse(body);
    return 0;
  } catch (error) {
    if (error.name !== "CodecError") throw error;
    return JSON.stringify(error.issues).length;
  }
}

function time(body, calls) {
  let total = 0;
  for (let call = 0; call < calls; call++) {
    // A valid body in between, so that each fault costs a wasted pass.
    read(body[0] === 0x5b ? "[]" : "{}");
    const start = performance.now();
    read(body);
    total += performance.now() - start;
  }
  return (total * 1e6) / calls;
}

const [small, large] = [1e5, 1e6].map((size) => Buffer.from(make(size)));
const first = time(large, 1);
// Ten small calls to a sample, so that both sizes pay for collecting as much garbage.
const rounds = Array.from({ length: 3 }, () => [time(small, 10), time(large, 1)]);
const [smallTime, largeTime] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
console.log(JSON.stringify({ first, smallTime, largeTime, errorSize: read(large) }));
