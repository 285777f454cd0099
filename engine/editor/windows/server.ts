/**
 * Serves the webview to one browser tab, on loopback alone.
 *
 * The address that opens the tab is on a command line, where other users can read it, so its token
 * works once: it redirects to a secret path, under which all else lies. A cookie would not do for
 * that secret, since a browser sends it to every port of the host.
 */
import { randomBytes, timingSafeEqual } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { contentSecurityPolicy, page, type PageSources } from "../../../protocol/page";
import type { FromView, ToView } from "../../../protocol/view";
import { packageRoot } from "../../install/package";
import { LIMITS } from "../../script/limits";

const HOST = "127.0.0.1";

const SOURCES: PageSources = { script: "webview.js", style: "webview.css", origin: "'self'", connect: "'self'" };

const HEADERS = {
  "Content-Security-Policy": `${contentSecurityPolicy(SOURCES)}; frame-ancestors 'none'`,
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "same-origin",
  "Cache-Control": "no-store",
};

/** How long the tab may be away, in milliseconds: after it closes, and after it has asked for the page again. */
const GRACE = { closing: 1_000, reloading: 20_000 };

const secret = (): string => randomBytes(24).toString("base64url");

function same(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

function reply(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

const refuse = (response: ServerResponse, status: number, reason: string): void =>
  reply(response, status, "text/plain", `${reason}\n`);

export class PageServer extends EventEmitter<{ visit: []; act: [FromView]; gone: [] }> {
  private readonly server = createServer((request, response) => {
    this.serve(request, response).catch((error: Error) => refuse(response, 400, error.message));
  });
  private token: string | undefined = secret();
  private readonly base = secret();
  private host = "";
  private readonly tabs = new Set<ServerResponse>();
  private loading = false;
  private countdown?: NodeJS.Timeout;

  /** Returns the address to open. */
  async start(): Promise<string> {
    await once(this.server.listen(0, HOST), "listening");
    this.host = `${HOST}:${(this.server.address() as AddressInfo).port}`;
    return `http://${this.host}/?token=${this.token}`;
  }

  send(message: ToView): void {
    for (const tab of this.tabs) tab.write(`data: ${JSON.stringify(message)}\n\n`);
  }

  stop(): void {
    this.removeAllListeners();
    this.server.close();
    for (const tab of this.tabs) tab.end();
    this.tabs.clear();
    clearTimeout(this.countdown);
    // The last message needs a moment to leave.
    setTimeout(() => this.server.closeAllConnections(), 200).unref();
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers } = request;
    // A page from elsewhere can make the browser come here, under its own name or under ours.
    if (headers.host !== this.host) return refuse(response, 403, "This server answers to its own address only.");
    const origin = headers.origin ?? (method === "GET" ? `http://${this.host}` : undefined);
    if (origin !== `http://${this.host}`) return refuse(response, 403, "This server answers to its own page only.");
    const { pathname, searchParams } = new URL(request.url ?? "", origin);
    if (pathname === "/" && method === "GET") return this.redeem(searchParams.get("token") ?? "", response);
    const [, base = "", ...rest] = pathname.split("/");
    if (!same(base, this.base)) return refuse(response, 403, "This is not the address that Coq gave.");
    const asset = (name: string): Promise<Buffer> => readFile(join(packageRoot, "dist", name));
    switch (`${method} /${rest.join("/")}`) {
      case "GET /":
        this.loading = true;
        this.awaitTab();
        return reply(response, 200, "text/html", page(SOURCES));
      case `GET /${SOURCES.script}`:
        return reply(response, 200, "text/javascript", await asset(SOURCES.script));
      case `GET /${SOURCES.style}`:
        return reply(response, 200, "text/css", await asset(SOURCES.style));
      case "GET /events":
        return this.stream(response);
      case "POST /act":
        if (!(Number(headers["content-length"]) <= 2 * LIMITS.scriptBytes))
          return refuse(response, 413, "The message is too large.");
        this.emit("act", (await json(request)) as FromView);
        return void response.writeHead(204, HEADERS).end();
      default:
        return refuse(response, 404, "There is no such page.");
    }
  }

  private redeem(token: string, response: ServerResponse): void {
    if (this.token === undefined || !same(token, this.token))
      return refuse(response, 403, "This address is wrong, or it has been used: it works once.");
    this.token = undefined;
    this.loading = true;
    this.awaitTab();
    this.emit("visit");
    response.writeHead(303, { ...HEADERS, Location: `/${this.base}/` }).end();
  }

  private stream(response: ServerResponse): void {
    // Firefox reports the stream as open only once it has a byte of it, so it gets an empty comment.
    response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" }).write(":\n\n");
    this.tabs.add(response);
    this.loading = false;
    this.awaitTab();
    response.on("close", () => this.tabs.delete(response) && this.awaitTab());
  }

  private awaitTab(): void {
    clearTimeout(this.countdown);
    if (this.tabs.size === 0)
      this.countdown = setTimeout(() => this.emit("gone"), this.loading ? GRACE.reloading : GRACE.closing);
  }
}
