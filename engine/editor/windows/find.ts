/** Finds a window for a tactic call, in the order that `protocol/editor.ts` gives. */
import { EDITOR_VERSION, type OpenParams, WINDOW_VARIABLE } from "../../../protocol/editor";
import { forget, windowsFor } from "../registry";
import { openBrowser, opener } from "./browser";
import { openSocket } from "./socket";
import { type Found, missing } from "./window";

const CHOICES = ["auto", "vscode", "browser", "none"];

export interface Request extends Omit<OpenParams, "version"> {
  /** The tactic asks for the window, and does not merely fall back on it. */
  readonly alwaysOpen: boolean;
}

async function findVsCode(params: OpenParams): Promise<Found> {
  const named = process.env[WINDOW_VARIABLE];
  const found = named ? await openSocket(named, params) : undefined;
  if (found) return found;
  const path = params.place.file ?? params.place.directory;
  try {
    for (const socket of windowsFor(path)) {
      const registered = await openSocket(socket, params);
      if (registered) return registered;
      forget(socket);
    }
  } catch (error) {
    return missing((error as Error).message);
  }
  return missing("no VS Code window has this folder open");
}

/** `say` shows one line in Coq, about what it is waiting for. */
export async function findWindow(
  { alwaysOpen, ...rest }: Request,
  say: (line: string) => Promise<void>,
): Promise<Found> {
  const { env } = process;
  const choice = env.COMDIAG_UI || "auto";
  if (!CHOICES.includes(choice)) return missing(`COMDIAG_UI is "${choice}", and must be one of ${CHOICES.join(", ")}`);
  if (choice === "none") return missing("COMDIAG_UI is none");
  if (env.CI && !(choice === "vscode" && env[WINDOW_VARIABLE])) return missing("CI is set");

  const waiting = (where: string): Promise<void> =>
    say(`diagram: waiting for you to finish or cancel ${rest.title} in ${where}`);
  const vscode = choice === "browser" ? undefined : await findVsCode({ ...rest, version: EDITOR_VERSION });
  if (vscode?.kind === "window") await waiting("VS Code.");
  if (vscode && (vscode.kind === "window" || choice === "vscode")) return vscode;

  const none = (reason: string): Found => missing(vscode ? `${vscode.reason}, and ${reason}` : reason);
  if (rest.place.batch && !alwaysOpen)
    return none("a build opens a browser only for `diagram edit` and `diagram step`");
  if (choice === "auto" && opener(env) === undefined) return none("there is no display for a browser");
  const browser = await openBrowser((address) => waiting(`your browser, at ${address}`), choice === "browser");
  return browser.kind === "window" ? browser : none(browser.reason);
}
