/** The connecting map of the snake lemma, which winds through a grid and has no say in how that grid is placed. */
import type { Picture, PictureArrow } from "./picture";

/** `drawn` has each connecting map marked. `placed` lacks the arrows that would pull the squares around it out of shape. */
export function withConnectingMaps(picture: Picture): { readonly drawn: Picture; readonly placed: Picture } {
  const { arrows, faces } = picture;
  const squares = faces.filter(
    ({ state, left, right }) => state === "known" && left.length === 2 && right.length === 2,
  );
  const sides = arrows.filter(({ id }) => squares.some(({ left, right }) => left.includes(id) || right.includes(id)));
  const rows = (picture.rows ?? [])
    .map((row) => row.flatMap((id) => sides.filter((side) => side.id === id)))
    .filter(({ length }) => length === 2);
  const isCorner = (node: string): boolean => sides.some(({ source, target }) => source === node || target === node);
  const joins = (source?: string, target?: string): boolean =>
    sides.some((side) => side.source === source && side.target === target);
  const across = arrows.filter((arrow) => !sides.includes(arrow) && isCorner(arrow.source) && isCorner(arrow.target));
  /** From above the end of one row to below the start of the next. */
  const connects = ({ source, target }: PictureArrow): boolean =>
    rows.some(
      ([start, end]) =>
        joins(source, end?.target) &&
        rows.some(([below]) => joins(start?.source, below?.source) && joins(below?.source, target)),
    );
  const connecting = across.filter(connects);
  if (connecting.length === 0) return { drawn: picture, placed: picture };
  const isPlaced = (id: string): boolean => !across.some((arrow) => arrow.id === id);
  return {
    drawn: {
      ...picture,
      arrows: arrows.map((arrow) => (connecting.includes(arrow) ? { ...arrow, isConnecting: true } : arrow)),
    },
    placed: {
      ...picture,
      arrows: arrows.filter(({ id }) => isPlaced(id)),
      faces: faces.filter(({ left, right }) => [...left, ...right].every(isPlaced)),
      rows: picture.rows?.filter((row) => row.every(isPlaced)),
    },
  };
}
