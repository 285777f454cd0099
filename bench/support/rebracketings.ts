/** How many lines of the text rewrite by an associativity law. */
export const rebracketings = (text: string): number =>
  text.match(/^.*(?<!diagram )\brewrite\b.*assoc.*$/gm)?.length ?? 0;
