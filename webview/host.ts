/** What surrounds the webview: VS Code, or a browser tab that talks to the engine's server. */
import type { FromWebview, ToWebview } from "../protocol/host";
import type { ToView } from "../protocol/view";

export interface Host {
  /** Only VS Code can open the script as a document. */
  readonly hasDocuments: boolean;
  post(message: FromWebview): void;
  /** Keeps a value for when the page is loaded again. */
  remember(value: unknown): void;
  recall(): unknown;
}

declare const acquireVsCodeApi:
  (() => { postMessage(message: unknown): void; setState(state: unknown): void; getState(): unknown }) | undefined;

/** Starts listening, and asks the engine for its view. */
export function connect(receive: (message: ToWebview) => void): Host {
  if (typeof acquireVsCodeApi === "undefined") return browserTab(receive);
  const vscode = acquireVsCodeApi();
  window.addEventListener("message", (event: MessageEvent<ToWebview>) => receive(event.data));
  vscode.postMessage(READY);
  return {
    hasDocuments: true,
    post: (message) => vscode.postMessage(message),
    remember: (value) => vscode.setState(value),
    recall: () => vscode.getState(),
  };
}

const READY: FromWebview = { kind: "engine", message: { kind: "ready" } };

function browserTab(receive: (message: ToWebview) => void): Host {
  followSystemTheme();
  const events = new EventSource("events");
  const report = (message: ToView): void => {
    if (message.kind === "ended") events.close();
    receive({ kind: "engine", message });
  };
  const lose = (): void => {
    if (events.readyState !== EventSource.CLOSED) report({ kind: "ended", message: "Coq is no longer there." });
  };
  // Requests that overlap could arrive out of order.
  let sent: Promise<unknown> = Promise.resolve();
  const post = (message: FromWebview): void => {
    if (message.kind === "engine") {
      sent = sent.then(() => fetch("act", { method: "POST", body: JSON.stringify(message.message) })).catch(lose);
    } else if (message.kind === "copy") {
      navigator.clipboard
        .writeText(message.text)
        .catch((error: Error) => report({ kind: "problem", message: `Nothing was copied: ${error.message}` }));
    } else if (message.kind === "save") download(message);
  };
  events.addEventListener("open", () => post(READY));
  events.addEventListener("message", (event: MessageEvent<string>) => report(JSON.parse(event.data) as ToView));
  events.addEventListener("error", lose);
  return {
    hasDocuments: false,
    post,
    remember: (value) => sessionStorage.setItem("editor", JSON.stringify(value)),
    recall: (): unknown => JSON.parse(sessionStorage.getItem("editor") ?? "null"),
  };
}

function download({ name, text, base64 }: FromWebview & { kind: "save" }): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(
    new Blob([base64 ? Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)) : text]),
  );
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Marks the body as VS Code does, so that one style sheet serves both. */
function followSystemTheme(): void {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const contrast = matchMedia("(prefers-contrast: more), (forced-colors: active)");
  const mark = (): void => {
    const plain = dark.matches ? "vscode-dark" : "vscode-light";
    const stark = dark.matches ? "vscode-high-contrast" : "vscode-high-contrast-light";
    const kind = contrast.matches ? stark : plain;
    document.body.dataset.vscodeThemeKind = kind;
    document.body.className = `browser ${kind}`;
  };
  for (const query of [dark, contrast]) query.addEventListener("change", mark);
  mark();
}
