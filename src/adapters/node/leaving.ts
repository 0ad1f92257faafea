import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";

const waitingKey = Symbol("responses that wait for their turn");

/** One listener serves them all, however many requests a client sends ahead. */
function waitingOn(socket: Socket & { [waitingKey]?: Set<() => void> }): Set<() => void> {
  if (socket[waitingKey]) return socket[waitingKey];
  const waiting = new Set<() => void>();
  socket.once("close", () => waiting.forEach((check) => check()));
  return (socket[waitingKey] = waiting);
}

export function hasLeft(response: ServerResponse): boolean {
  return response.destroyed || response.req.socket.destroyed;
}

/** Calls back if the client leaves before the response is complete, at once if it has left. */
export function onLeave(response: ServerResponse, listener: () => void): void {
  let waiting: Set<() => void> | undefined;
  const check = (): void => {
    waiting?.delete(check);
    response.off("close", check);
    if (!response.writableEnded) listener();
  };
  if (hasLeft(response)) return check();
  response.on("close", check);
  // A pipelined response has no socket until those before it are sent, and so hears nothing of the connection.
  if (response.socket === null) (waiting = waitingOn(response.req.socket)).add(check);
}
