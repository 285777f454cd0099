/** What the mouse and the keys do on a commutative diagram. */
import type { Action } from "../../protocol/host";
import type { Point, Scene } from "../../protocol/scene";
import type { Arrangement, View } from "../../protocol/view";
import type { Behaviours } from "../actions";
import { minus, plus } from "../canvas/geometry";
import { linkGuide, snapGuide } from "../canvas/guides";
import { lookup, type Target } from "../lookup";
import { click, idsOf, itemOf, type Selection } from "../selection";
import { commutativeActions } from "./commutativeActions";
import type { Drag, Interaction, Page } from "./interaction";
import { grip, pick } from "./pick";

function pair({ controller }: Page, first: Target, second: Target | undefined, action: "draw" | "merge"): void {
  if (!second) return;
  controller.select([itemOf(first), itemOf(second)]);
  controller.perform(action);
}

export class CommutativeInteraction implements Interaction {
  readonly actions: Behaviours;
  readonly searchable = "the arrows of a path";

  constructor(
    private readonly view: View,
    private readonly scene: Scene,
  ) {
    this.actions = commutativeActions(scene);
  }

  suited([first, second]: Selection): Action[] {
    if (second) return ["state", "draw", "merge", "rewriteBy"];
    if (first?.kind === "path") return ["rewriteBy", "state", "rename", "hide"];
    if (first?.kind === "node") return ["draw", "insert", "pin", "rename", "hide"];
    if (!first) return ["rewriteBy", "decompose", "shrink", "prove", "insert", "lemmas"];
    const isOpen = this.view.open.some(({ id }) => idsOf(first).includes(id));
    return isOpen ? ["decompose", "shrink", "prove", "merge"] : ["merge", "hide"];
  }

  pick(point: Point, scale: number): Target | undefined {
    return pick(this.scene, this.view.display, point, scale);
  }

  click(selection: Selection, target: Target, second: boolean): Selection {
    return click(this.scene, selection, target, second);
  }

  drag(page: Page, from: Point, shift: boolean): Drag | undefined {
    const held = grip(this.scene, this.view.display, from, page.stage.aim.scale);
    if (held?.kind === "node" && !shift) return this.moveNode(page, held.id, from);
    return held && page.controller.editor.editing ? this.link(page, held, from) : undefined;
  }

  nudge(id: string, { x, y }: Point): Arrangement | undefined {
    const cell = lookup(this.scene).nodes.get(id)?.cell;
    return cell && { kind: "pin", node: id, cell: { column: cell.column + x, row: cell.row + y } };
  }

  /** From a node this draws an arrow, and from an arrow or a face it merges. */
  private link(page: Page, held: Target, from: Point): Drag {
    const { stage, controller } = page;
    const action = held.kind === "node" ? "draw" : "merge";
    const partner = (at: Point): Target | undefined => {
      const found = this.pick(at, stage.aim.scale);
      return found?.kind === held.kind && (action === "draw" || found.id !== held.id) ? found : undefined;
    };
    return {
      move: (to) => {
        controller.editor.update({ hovered: partner(to)?.id });
        stage.showGuide(linkGuide(action, from, to));
      },
      drop: (at) => pair(page, held, partner(at), action),
    };
  }

  /** Dropped on another node, it merges with that one. */
  private moveNode(page: Page, id: string, from: Point): Drag {
    const { stage, controller } = page;
    const { grid, nodes } = this.scene;
    const home = lookup(this.scene).nodes.get(id)?.at ?? from;
    const landing = (to: Point): { column: number; row: number; occupant?: Target } => {
      const { x, y } = plus(home, minus(to, from));
      const [column, row] = [Math.round(x / grid.width), Math.round(y / grid.height)];
      const other = nodes.find((node) => node.id !== id && node.cell.column === column && node.cell.row === row);
      return { column, row, occupant: other && { kind: "node", id: other.id } };
    };
    return {
      move: (to) => {
        const { column, row } = landing(to);
        stage.drag(id, minus(to, from));
        stage.showGuide(snapGuide({ x: column * grid.width, y: row * grid.height }, grid));
      },
      drop: (at) => {
        const { occupant, ...cell } = landing(at);
        if (occupant || controller.editor.state.status) stage.release();
        else controller.editor.send({ kind: "pin", node: id, cell });
        pair(page, { kind: "node", id }, occupant, "merge");
      },
    };
  }
}
