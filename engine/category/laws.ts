/** The laws of a category, as a certificate states them. */
import type { Law } from "../../protocol/certificate";

/** The ends of so many arrows, each of which starts where the one before it ends. */
export function composable(count: number): Law["arrows"] {
  return Array.from({ length: count }, (_, i) => [{ object: i }, { object: i + 1 }]);
}

const [f, g, h] = [0, 1, 2];

export const ASSOCIATIVITY: Law = {
  names: ["associativity"],
  arrows: composable(3),
  left: [f, [g, h]],
  right: [[f, g], h],
};
export const LEFT_IDENTITY: Law = {
  names: ["left_identity"],
  arrows: composable(1),
  left: [{ identity: 0 }, f],
  right: f,
};
export const RIGHT_IDENTITY: Law = {
  names: ["right_identity"],
  arrows: composable(1),
  left: [f, { identity: 1 }],
  right: f,
};
