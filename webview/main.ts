/** Puts the page together. */
import "../media/editor.css";
import { FONT } from "../protocol/scene";
import { roomIn } from "./canvas/camera";
import { Mirror } from "./mirror";
import { Pointer } from "./pointer";
import { Stage } from "./canvas/stage";
import { tooltip } from "./canvas/tooltip";
import { Controller } from "./controller";
import { element } from "./dom";
import { Editor } from "./editor";
import { context, faces, owed } from "./panels/entries";
import { goalBar } from "./panels/goal";
import { lemmaBrowser } from "./panels/lemmas";
import { menu } from "./panels/menu";
import { overlay, messages } from "./panels/messages";
import { suggestions, tiling } from "./panels/offers";
import { script } from "./panels/script";
import { cameraButtons, selectionButtons, toolbar } from "./panels/toolbar";

const editor: Editor = new Editor((action) => controller.performFromPalette(action));
const canvas = element("div", { class: "canvas", "aria-hidden": true });
const stage = new Stage(canvas, editor);
const controller: Controller = new Controller(editor, (factor) => stage.zoom(factor));
new Pointer(stage, controller);

const board = element(
  "div",
  { class: "board" },
  canvas,
  new Mirror(stage, controller).root,
  tooltip(editor, stage),
  element("div", { class: "dock" }, selectionButtons(controller), cameraButtons(controller)),
  overlay(editor),
  messages(controller),
);
const sideBar = element(
  "aside",
  {},
  lemmaBrowser(editor),
  element("div", { class: "steps" }, tiling(editor), suggestions(editor)),
  element("div", { class: "record" }, faces(controller), owed(editor), context(editor), script(editor)),
);
const root = element(
  "div",
  { class: "editor" },
  toolbar(controller),
  element("main", {}, goalBar(controller), board),
  sideBar,
  menu(controller),
);
editor.watch(["view", "busy", "status"], ({ view, busy, status }) => {
  root.dataset.mode = view?.mode ?? "none";
  root.dataset.view = view?.scene.view ?? "glued";
  root.dataset.revision = String(view?.revision);
  root.ariaBusy = String(busy !== undefined);
  sideBar.inert = status !== undefined;
});
document.body.append(root);

let reported: string | undefined;
function reportRoom(): void {
  const room = roomIn({ width: canvas.clientWidth, height: canvas.clientHeight });
  const { view, status } = editor.state;
  // A chain is set again only when the room has changed by a step that matters.
  const key = `${view?.session} ${Math.floor(room.width / 40)} ${Math.floor(room.height / 80)}`;
  if (!view || status || key === reported || room.width <= 0 || room.height <= 0) return;
  reported = key;
  editor.send({ kind: "resize", ...room });
}
new ResizeObserver(reportRoom).observe(canvas);
editor.watch(["view"], reportRoom);

// A canvas does not make the browser fetch a font.
for (const style of ["normal", "italic"]) void document.fonts.load(`${style} 16px "${FONT.family}"`);
