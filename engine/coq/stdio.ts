/**
 * The framing of the link to Coq. vscode-jsonrpc's own reader and writer take several turns of the event loop for each
 * message, which is most of the cost of a replay, and they put no bound on a message's size.
 */
import type { Readable, Writable } from "node:stream";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  type Disposable,
  type Message,
  type MessageWriter,
} from "vscode-jsonrpc/node";

/** The same bounds as the plugin has. */
const LARGEST_MESSAGE = 64 * 1024 * 1024;
const LONGEST_HEADER = 1024;

/** Anything that is not a message is an error, and ends the reading: nothing after it could be trusted. */
export class Reader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private size = 0;
  /** The length of the message under way, once its header is read. */
  private length: number | undefined;

  constructor(private readonly input: Readable) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const receive = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      try {
        for (let message = this.next(); message !== undefined; message = this.next()) deliver(message);
      } catch (error) {
        this.input.off("data", receive);
        this.fireError(error);
      }
    };
    this.input.on("data", receive).on("error", (error) => this.fireError(error));
    this.input.on("end", () => this.fireClose());
    return { dispose: () => this.input.off("data", receive) };
  }

  private next(): Message | undefined {
    this.length ??= this.header();
    if (this.length === undefined || this.size < this.length) return undefined;
    const body = this.take(this.length);
    this.length = undefined;
    return JSON.parse(body) as Message;
  }

  private header(): number | undefined {
    if (this.size === 0) return undefined;
    const end = this.joined().subarray(0, LONGEST_HEADER).indexOf("\r\n\r\n");
    if (end < 0 && this.size < LONGEST_HEADER) return undefined;
    const length = Number(/^content-length: *(\d+)/im.exec(this.take(end + 4))?.[1]);
    if (Number.isNaN(length)) throw new Error("its input is not a JSON-RPC message");
    if (length > LARGEST_MESSAGE)
      throw new Error(`a message of ${length} bytes is over the limit of ${LARGEST_MESSAGE}`);
    return length;
  }

  private joined(): Buffer {
    const [only] = this.chunks;
    const all = only && this.chunks.length === 1 ? only : Buffer.concat(this.chunks);
    this.chunks = [all];
    return all;
  }

  private take(count: number): string {
    const all = this.joined();
    this.size -= count;
    this.chunks = this.size === 0 ? [] : [all.subarray(count)];
    return all.toString("utf8", 0, count);
  }
}

export class Writer extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly output: Writable) {
    super();
    output.on("error", () => this.fireClose());
  }

  write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    this.output.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    return Promise.resolve();
  }

  end(): void {
    this.output.end();
  }
}
