/** Random syntax trees, for the property tests. */
import fc from "fast-check";
import { VIEW_CHOICES } from "../../engine/script/command";
import { name, term } from "../../engine/script/command";

const KEYWORDS = ["to", "by", "in", "at", "as", "using", "node", "face", "version", "succeed"];

const bare = fc
  .oneof(fc.stringMatching(/^[a-zA-Zαβé][a-zA-Z0-9_.!/'₁-]{0,6}$/), fc.constantFrom(...KEYWORDS))
  .map(name);
const text = fc.string({ unit: fc.constantFrom(...'fg ·∘"#:;,<>=()\\“”\t𝟙é') });
const quoted = text.map(term);
const ref = fc.oneof(bare, quoted);
const refs = fc.array(ref, { maxLength: 3 });
const names = fc.array(bare, { maxLength: 3 });
const path = fc.array(ref, { minLength: 1, maxLength: 3 });
const sort = fc.constantFrom("node", "morphism", "face");
const count = fc.nat(1000);

/** A plain object of this kind, with each optional field there or absent. */
const form = (kinds: string, required: object, optional: object = {}) =>
  fc
    .record(
      { kind: fc.constantFrom(...kinds.split(" ")), ...required, ...optional },
      { requiredKeys: ["kind", ...Object.keys(required)] as never },
    )
    .map((tree) => JSON.parse(JSON.stringify(tree)));

const rows = fc.array(
  fc.array(fc.oneof(ref, form("crossing", { left: ref, right: ref })), { minLength: 1, maxLength: 3 }),
  { maxLength: 3 },
);
const nth = count.map((n) => n + 1);

export const command = fc.oneof(
  form("insert", { sort, term: quoted }, { as: bare }),
  form("insert_at", { node: ref, term: quoted }),
  form("draw", { from: ref, to: ref }, { term: quoted, as: bare }),
  form("split", { arrow: ref }),
  form("solve", { face: ref, using: refs }, { longest: count }),
  form("push pull", { face: ref, count: fc.oneof(count, fc.constant("*")) }),
  form("shrink", { face: ref }),
  form("apply", { lemma: ref, pairings: fc.array(fc.record({ theirs: bare, ours: ref })) }, { as: bare }),
  form("merge", { first: ref, second: ref }),
  form("decompose", {
    face: ref,
    cuts: fc.array(fc.record({ before: refs, left: refs, right: refs, after: refs }), { minLength: 1, maxLength: 3 }),
  }),
  form("hide reveal", { sort, element: ref }),
  form("rewrite", { from: path, to: path, by: refs }, { face: ref, at: nth }),
  form("replace", { from: rows, to: rows, by: refs }, { face: ref, at: nth }),
  form("replace", { from: rows, to: rows, by: fc.constant([]), as: bare }, { face: ref, at: nth }),
  form(
    "state",
    {
      equation: fc.oneof(
        quoted,
        form("paths", { left: path, right: path }),
        form("diagrams", { left: rows, right: rows }),
      ),
      by: refs,
    },
    { as: bare },
  ),
  form("obtain", { term: ref, by: refs, as: names }, { face: ref }),
  form("lift", { arrow: path, along: path, by: refs, as: names }, { face: ref }),
  form("assert", { left: path, right: path, by: refs, as: names }, { face: ref }),
  form("give", { arrows: fc.array(path, { minLength: 1, maxLength: 2 }) }, { face: ref }),
  form("map", { face: ref, functor: ref }, { as: bare }),
  form("prove", { face: ref, tactic: quoted }),
  form("succeed fail", {}),
);

const coordinate = fc.integer({ min: -4000, max: 4000 }).map((n) => n / 8);

export const annotation = fc.oneof(
  form("at", { element: ref, x: coordinate, y: coordinate, pinned: fc.boolean() }),
  form(
    "above",
    { side: fc.constantFrom("left", "right"), element: ref, nth, lower: ref, lowerNth: nth },
    { face: ref },
  ),
  form("view", { view: fc.constantFrom(...VIEW_CHOICES) }),
  form("label", { element: ref, label: text }),
);

/** The tree without the places that parsing adds. */
export const unplaced = (tree: unknown) =>
  JSON.parse(JSON.stringify(tree, (key, value) => (key === "span" ? undefined : value)));
