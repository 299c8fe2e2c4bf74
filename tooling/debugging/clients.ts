/** Scripted clients of the Debug Adapter Protocol and of JDWP. They do what an editor does, with no path mapping. */
import { once } from "node:events";
import { connect, type Socket } from "node:net";

/** Where a program stopped, and what the expression that was asked for gave there. */
export interface Stop {
  readonly file: string;
  readonly line: number;
  readonly value: string;
}

export interface Breakpoint {
  readonly file: string;
  readonly line: number;
  readonly expression: string;
}

/** Messages that have come, each to be taken once. */
export class Inbox<Message> {
  private readonly messages: Message[] = [];
  private isClosed = false;
  private wakers: (() => void)[] = [];

  put(message: Message): void {
    this.messages.push(message);
    for (const wake of this.wakers.splice(0)) wake();
  }

  close(): void {
    this.isClosed = true;
    for (const wake of this.wakers.splice(0)) wake();
  }

  async take(fits: (message: Message) => boolean): Promise<Message> {
    for (;;) {
      const index = this.messages.findIndex(fits);
      if (index >= 0) return this.messages.splice(index, 1)[0]!;
      if (this.isClosed) throw new Error(`the debugger hung up before ${fits.toString()}`);
      await new Promise<void>((wake) => this.wakers.push(wake));
    }
  }
}

/** `split` gives the first message of some bytes and its length, if it is whole. */
async function open<Message>(port: number, split: (bytes: Buffer) => [Message, number] | undefined) {
  const socket: Socket = connect(port, "127.0.0.1");
  await once(socket, "connect");
  const inbox = new Inbox<Message>();
  let held = Buffer.alloc(0);
  socket.on("error", () => {}).on("close", () => inbox.close());
  socket.on("data", (bytes: Buffer) => {
    held = Buffer.concat([held, bytes]);
    for (let found = split(held); found; found = split(held)) {
      inbox.put(found[0]);
      held = held.subarray(found[1]);
    }
  });
  return { socket, inbox };
}

interface DapMessage {
  event?: string;
  request_seq?: number;
  success?: boolean;
  body: { threadId: number; result: string; stackFrames: { id: number; line: number; source: { path: string } }[] };
}

/** Attaches with a launch configuration, stops once, and lets the program end. */
export async function stopWithDap(port: number, configuration: object, at: Breakpoint): Promise<Stop> {
  const { socket, inbox } = await open<DapMessage>(port, (bytes) => {
    const header = /^Content-Length: (\d+)\r\n\r\n/.exec(bytes.toString("latin1", 0, 40));
    const end = header ? header[0].length + Number(header[1]) : Infinity;
    return end > bytes.length ? undefined : [JSON.parse(bytes.toString("utf8", header![0].length, end)), end];
  });
  let count = 0;
  const ask = async (command: string, given: object) => {
    const seq = ++count;
    const text = JSON.stringify({ seq, type: "request", command, arguments: given });
    socket.write(`Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`);
    const answer = await inbox.take((message) => message.request_seq === seq);
    if (!answer.success) throw new Error(JSON.stringify(answer));
    return answer.body;
  };
  try {
    await ask("initialize", { adapterID: "test", pathFormat: "path", linesStartAt1: true, columnsStartAt1: true });
    const attached = ask("attach", configuration);
    await inbox.take(({ event }) => event === "initialized");
    await ask("setBreakpoints", { source: { path: at.file }, breakpoints: [{ line: at.line }] });
    await ask("configurationDone", {});
    await attached;
    const { event, body } = await inbox.take((one) => one.event === "stopped" || one.event === "terminated");
    if (event !== "stopped") throw new Error("the program ended without stopping");
    const frame = (await ask("stackTrace", { threadId: body.threadId })).stackFrames[0]!;
    const { result } = await ask("evaluate", { expression: at.expression, frameId: frame.id, context: "watch" });
    await ask("setBreakpoints", { source: { path: at.file }, breakpoints: [] });
    await ask("continue", { threadId: body.threadId });
    await inbox.take((one) => one.event === "terminated");
    await ask("disconnect", {}).catch(() => {});
    return { file: frame.source.path, line: frame.line, value: result };
  } finally {
    socket.destroy();
  }
}

const HANDSHAKE = "JDWP-Handshake";
const [BREAKPOINT, CLASS_PREPARE, SUSPEND_ALL] = [2, 8, 2];

const int = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
const text = (value: string): Buffer => Buffer.concat([int(value.length), Buffer.from(value)]);

/** JDWP knows classes and lines, and no paths. `value` is the first argument of the static method there, an int. */
export async function stopWithJdwp(port: number, className: string, line: number): Promise<Stop> {
  const { socket, inbox } = await open<Buffer>(port, (bytes) => {
    if (bytes.length < 11) return undefined;
    const length = bytes.toString("latin1", 0, 4) === "JDWP" ? HANDSHAKE.length : bytes.readUInt32BE();
    return length > bytes.length ? undefined : [bytes.subarray(0, length), length];
  });
  let count = 0;
  const ask = async (set: number, command: number, ...parts: (Buffer | number)[]): Promise<Buffer> => {
    const [id, data] = [
      ++count,
      Buffer.concat(parts.map((part) => (typeof part === "number" ? Buffer.of(part) : part))),
    ];
    socket.write(Buffer.concat([int(11 + data.length), int(id), Buffer.of(0, set, command), data]));
    const reply = await inbox.take((packet) => packet[8] === 0x80 && packet.readUInt32BE(4) === id);
    if (reply.readUInt16BE(9) !== 0) throw new Error(`command ${set}/${command}: error ${reply.readUInt16BE(9)}`);
    return reply.subarray(11);
  };
  /** Gives the event from its thread on. HotSpot's ids have eight bytes. */
  const resumeUntil = async (kind: number): Promise<Buffer> => {
    await ask(1, 9);
    return (await inbox.take((packet) => packet[8] === 0 && packet[16] === kind)).subarray(21);
  };
  const linesOf = async (type: Buffer, method: Buffer) => {
    const table = await ask(6, 1, type, method);
    const rows = Array.from({ length: table.readUInt32BE(16) }, (_, row) => table.subarray(20 + row * 12));
    return rows.map((row) => ({ place: Buffer.concat([method, row.subarray(0, 8)]), line: row.readUInt32BE(8) }));
  };
  try {
    socket.write(HANDSHAKE);
    await inbox.take((packet) => packet.toString() === HANDSHAKE);
    await inbox.take((packet) => packet[8] === 0);
    await ask(15, 1, CLASS_PREPARE, SUSPEND_ALL, int(1), 5, text(className));
    const type = (await resumeUntil(CLASS_PREPARE)).subarray(9, 17);
    const methods = await ask(2, 5, type);
    const lines: Awaited<ReturnType<typeof linesOf>> = [];
    for (let at = 4; at < methods.length; at += 4) {
      lines.push(...(await linesOf(type, methods.subarray(at, (at += 8)))));
      // Past its name and its signature.
      for (let texts = 0; texts < 2; texts++) at += 4 + methods.readUInt32BE(at);
    }
    await ask(15, 1, BREAKPOINT, SUSPEND_ALL, int(1), 7, 1, type, lines.find((row) => row.line === line)!.place);
    const thread = (await resumeUntil(BREAKPOINT)).subarray(0, 8);
    const frame = (await ask(11, 6, thread, int(0), int(1))).subarray(4);
    const values = await ask(16, 1, thread, frame.subarray(0, 8), int(1), int(0), Buffer.from("I"));
    const file = (await ask(2, 7, type)).subarray(4).toString();
    const stopped = lines.find(({ place }) => place.equals(frame.subarray(17, 33)))!;
    return { file, line: stopped.line, value: String(values.readInt32BE(5)) };
  } finally {
    // The JVM resumes when its client leaves.
    socket.destroy();
  }
}
