// A worker thread that passes TCP on to a port of loopback, late. It posts its own port.
import { connect, createServer } from "node:net";
import { parentPort, workerData } from "node:worker_threads";

const { port, roundTripMs } = workerData;

function pass(from, to) {
  const later = (step) => setTimeout(() => step(), roundTripMs / 2);
  from.setNoDelay().on("data", (chunk) => later(() => to.write(chunk)));
  from.on("error", () => {}).on("close", () => later(() => to.end()));
}

const server = createServer((client) => {
  const upstream = connect(port, "127.0.0.1");
  pass(client, upstream);
  pass(upstream, client);
}).listen(0, "127.0.0.1", () => parentPort.postMessage(server.address().port));
