/** A window that is a tab of the user's browser. */
import { spawn } from "node:child_process";
import { type Found, futureListener, missing, NO_DOCUMENT } from "./window";
import { PageServer } from "./server";

/** The program that opens an address, if this machine has one to show it on. */
export function opener({ BROWSER, DISPLAY, WAYLAND_DISPLAY }: NodeJS.ProcessEnv): string | undefined {
  if (BROWSER) return BROWSER.split(":")[0];
  if (process.platform === "darwin") return "open";
  return DISPLAY || WAYLAND_DISPLAY ? "xdg-open" : undefined;
}

/** Resolves only if the program fails: it may also run for as long as the browser does. */
function launch(program: string, address: string): Promise<string> {
  return new Promise((resolve) => {
    spawn(program, [address], { stdio: "ignore", detached: true })
      .on("error", ({ message }) => resolve(`no browser could be started (${message})`))
      .on("exit", (status) => status !== 0 && resolve(`${program} could not open a browser`))
      .unref();
  });
}

/** How long a browser that we start has to come, in milliseconds. */
const TIMEOUT = 60_000;

/** If a browser is `required`, this waits for the user to open the address, if need be by hand. */
export async function openBrowser(announce: (address: string) => Promise<void>, required: boolean): Promise<Found> {
  const server = new PageServer();
  const { listener, listen } = futureListener();
  server.on("act", (message) => void listener.then((session) => session.act(message)));
  server.on("gone", () => void listener.then((session) => session.abandon()));
  const address = await server.start();
  await announce(address);

  const program = opener(process.env);
  const failed = await new Promise<string | undefined>((resolve) => {
    server.once("visit", () => resolve(undefined));
    const failure = program === undefined ? undefined : launch(program, address);
    if (required) return;
    void failure?.then(resolve);
    setTimeout(resolve, TIMEOUT, "no browser came for the page").unref();
  });
  if (failed !== undefined) {
    server.stop();
    return missing(failed);
  }
  return {
    kind: "window",
    window: {
      mode: "edit",
      document: NO_DOCUMENT,
      listen,
      show: (message) => server.send(message),
      scriptChanged: () => undefined,
      save: () => Promise.resolve(false),
      close: () => Promise.resolve(server.stop()),
    },
  };
}
