/**
 * Answers a request itself, or gives what `next` resolves to, changed or not. `next` never rejects: a failure further
 * in has become a problem by then.
 *
 * @example
 * const throttle: Middleware = (request, next) => (isOverQuota(request) ? new Response(null, { status: 429 }) : next());
 */
export type Middleware = (request: Request, next: () => Promise<Response>) => Response | Promise<Response>;

export function runMiddleware(
  handlers: readonly Middleware[],
  request: Request,
  serve: () => Promise<Response>,
  fail: (error: unknown) => Response,
): Promise<Response> {
  const step = async (index: number): Promise<Response> => {
    const handler = handlers[index];
    if (!handler) return serve();
    let inner: Promise<Response> | undefined;
    try {
      const given: unknown = await handler(request, () => (inner ??= step(index + 1)));
      // Not `instanceof`: some servers replace the global class.
      if (given instanceof Object && "headers" in given) return given as Response;
      // A guard that forgot to answer must not let the request in.
      return await (inner ?? Promise.reject(new TypeError("A middleware must return a Response, or call next().")));
    } catch (error) {
      // A stream that nobody will read may hold a file open.
      inner?.then(({ body }) => body?.cancel()).catch(() => undefined);
      return fail(error);
    }
  };
  return step(0);
}
