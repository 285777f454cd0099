import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type IncomingMessage, request, type RequestOptions } from "node:http";
import { describe, it, type TestContext } from "node:test";
import { PageServer } from "../../engine/editor/windows/server";

async function ask(address: string | URL, options: RequestOptions = {}, body?: string): Promise<IncomingMessage> {
  const [response] = await once(request(address, { agent: false, ...options }).end(body), "response");
  return response.resume();
}

const status = async (...args: Parameters<typeof ask>) => (await ask(...args)).statusCode;

async function start(t: TestContext) {
  const server = new PageServer();
  const acts = [];
  server.on("act", (message) => acts.push(message));
  const address = new URL(await server.start());
  t.after(() => server.stop());
  const enter = async () => new URL((await ask(address)).headers.location, address);
  return { server, address, acts, enter };
}

describe("the browser's server", () => {
  it("listens on loopback alone", async (t) => {
    const { address } = await start(t);
    const port = Number(address.port).toString(16).toUpperCase().padStart(4, "0");
    const listening = readFileSync("/proc/net/tcp", "utf8").match(new RegExp(`\\w+:${port}(?= 0+:0000 0A)`, "g"));
    assert.deepEqual(listening, [`0100007F:${port}`]);
  });

  it("takes its token once, and serves nothing without it", async (t) => {
    const { address, enter } = await start(t);
    for (const path of ["/", "/?token=", "/?token=wrong", "/webview.js", "/x/events", "/x/../../package.json"])
      assert.equal(await status(new URL(path, address)), 403, path);
    const page = await enter();
    assert.equal(await status(address), 403);
    assert.equal(await status(page), 200);
    assert.equal(await status(page, { path: `${page.pathname}..%2fpackage.json` }), 404);
  });

  it("refuses another Host or Origin, without spending the token", async (t) => {
    const { address, enter, acts } = await start(t);
    assert.equal(await status(address, { headers: { host: `elsewhere.test:${address.port}` } }), 403);
    assert.equal(await status(address, { headers: { origin: "http://elsewhere.test" } }), 403);
    const act = new URL("act", await enter());
    const post = (headers, body = '{"kind":"undo"}') => status(act, { method: "POST", headers }, body);
    for (const headers of [{}, { origin: "null" }, { origin: "http://127.0.0.1:1" }])
      assert.equal(await post(headers), 403);
    assert.equal(await post({ origin: address.origin }, "{"), 400);
    assert.equal(await post({ origin: address.origin, "content-length": 1e9 }), 413);
    assert.deepEqual(acts, []);
    assert.equal(await post({ origin: address.origin }), 204);
    assert.deepEqual(acts, [{ kind: "undo" }]);
  });

  it("allows the page no inline code and no other server", async (t) => {
    const { headers } = await ask(await (await start(t)).enter());
    assert.match(
      String(headers["content-security-policy"]),
      /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'$/,
    );
    assert.doesNotMatch(String(headers["content-security-policy"]), /unsafe|\*|http/);
  });
});
