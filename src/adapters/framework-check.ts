// Both frameworks take any function, and would fail deep inside one that was made for the other.
const cures = {
  Express: 'Give app.use the createRouter, conform or swaggerUi of "tuplewire/express".',
  Fastify: 'Give app.register the createPlugin or swaggerUi of "tuplewire/fastify".',
};

type Framework = keyof typeof cures | "fetch";

function callerOf(argument: object): keyof typeof cures | undefined {
  if ("addHook" in argument) return "Fastify";
  return "originalUrl" in argument && "httpVersion" in argument ? "Express" : undefined;
}

/** `argument` is the first that the function was called with: a request, or for a plugin, the app. */
export function checkFramework(own: Framework, argument: object): void {
  const caller = callerOf(argument);
  if (caller === undefined || caller === own) return;
  throw new TypeError(`${caller} was given a function of "tuplewire/${own.toLowerCase()}". ${cures[caller]}`);
}
