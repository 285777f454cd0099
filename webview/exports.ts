/** Takes an exported picture where the user wants it. */
import type { Format, ToView } from "../protocol/view";
import type { Host } from "./host";
import type { State } from "./store";

const NAMES: Record<Format, string> = { svg: "the SVG", tikz: "the tikz-cd code", quiver: "the quiver link" };

/** Sharp enough for print. */
const PNG_SCALE = 3;
const FOCUS = { tries: 50, pauseMs: 100 };

export async function deliver(
  host: Host,
  title: string,
  { format, purpose, text }: ToView & { kind: "exported" },
): Promise<State["notice"]> {
  switch (purpose) {
    case "save":
      host.post({ kind: "save", name: `${title}.${format === "tikz" ? "tex" : format}`, text });
      return undefined;
    case "savePng":
      try {
        host.post({ kind: "save", name: `${title}.png`, text: await inBase64(await rasterise(text)), base64: true });
        return undefined;
      } catch (error) {
        return { kind: "problem", text: `Nothing was saved: ${String(error)}` };
      }
    case "copy":
      host.post({ kind: "copy", text });
      return { kind: "status", text: `Copied ${NAMES[format]}.` };
    case "png":
      try {
        await copyImage(rasterise(text));
        return { kind: "status", text: "Copied the picture." };
      } catch (error) {
        return { kind: "problem", text: `Nothing was copied: ${String(error)}` };
      }
  }
}

/** The clipboard refuses a page without the focus, which VS Code hands back only some time after its palette closes. */
async function copyImage(image: Promise<Blob>): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await navigator.clipboard.write([new ClipboardItem({ "image/png": image })]);
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "NotAllowedError") || tries === FOCUS.tries) throw error;
      await new Promise((resolve) => setTimeout(resolve, FOCUS.pauseMs));
    }
  }
}

async function inBase64(blob: Blob): Promise<string> {
  return btoa(Array.from(new Uint8Array(await blob.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
}

async function rasterise(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("the picture is too large");
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
