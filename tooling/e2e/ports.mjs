import { once } from "node:events";
import { connect, createServer } from "node:net";

const PAUSE_MS = 20;

/** For a server that cannot say which port it was given. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Whether anything listens on loopback. It pauses before it says no, so it may be asked in a loop. */
export function accepts(port) {
  return new Promise((done) => {
    const socket = connect(port, "127.0.0.1");
    socket
      .once("error", () => setTimeout(done, PAUSE_MS, false))
      .once("connect", () => done(Boolean(socket.destroy())));
  });
}
