import { connect } from "node:net";
import { eventually } from "../../support/workspace.js";

/** Sends a chunked body that never ends, and gives the status that comes back all the same. */
export async function endlessUpload(port: number, path: string, contentType: string, start: string) {
  const socket = connect(port, "127.0.0.1").on("error", () => undefined);
  const chunk = (text: string) => `${text.length.toString(16)}\r\n${text}\r\n`;
  let answer = "";
  const pump = () => {
    if (answer === "" && !socket.destroyed) socket.write(chunk(" ".repeat(65536)), () => setImmediate(pump));
  };
  socket.on("data", (data) => (answer += data));
  socket.write(
    `POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${contentType}\r\nTransfer-Encoding: chunked\r\n\r\n`,
  );
  socket.write(chunk(start), pump);
  try {
    return Number((await eventually(() => answer)).split(" ")[1]);
  } finally {
    socket.destroy();
  }
}
