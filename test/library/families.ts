/** Which structure a lemma is about. It is a guess, from the path of its file and the words of its proof. */

interface Signs {
  readonly path?: RegExp;
  readonly words?: RegExp;
}

/** The first that shows a sign is the lemma's. */
const SIGNS = {
  "displayed bicategory": { words: /\bdisp_(vassoc|id2_|[lr]whisker_|vcomp_)/ },
  double: { path: /DoubleCategor|TwoSidedDisplayed/, words: /\btransport[fb]_(square|disp_mor2)/ },
  enriched: { path: /Enriched/, words: /\benriched_(comp|id|from_arr)/ },
  additive: { path: /HomologicalAlgebra|Additive|Abelian/, words: /\bto_(binop|premor|postmor|inv)/ },
  displayed: { words: /\b(assoc_disp|id_(left|right)_disp|mor_disp_transport)/ },
  bicategory: { words: /\b(vassoc[lr]|id2_(left|right)|[lr]whisker_vcomp|vcomp_whisker)/ },
  monoidal: { path: /Monoidal|Actegor|Markov/, words: /\b(tensor_|monoidal_|bifunctor_|mon_[lr])/ },
  category: { path: /./ },
} satisfies Record<string, Signs>;

export type Family = keyof typeof SIGNS;

export const FAMILIES = (Object.keys(SIGNS) as Family[]).toReversed();

export function familyOf(file: string, proof: string): Family {
  const shows = ({ path, words }: Signs): boolean => Boolean(path?.test(file) || words?.test(proof));
  return FAMILIES.findLast((family) => shows(SIGNS[family])) ?? "category";
}
