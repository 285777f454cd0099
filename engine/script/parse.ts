/** The grammar of one line. */
import {
  type Annotation,
  type Chasing,
  type Command,
  type Cut,
  type DiagramRef,
  type Factor,
  type Mistake,
  type Pairing,
  type PathRef,
  type Ref,
  type Sort,
  USAGE,
  VIEW_CHOICES,
} from "./command";
import { didYouMean, shown } from "./nearest";
import { ScriptError } from "./error";
import { Scanner } from "./scanner";

/** Reads the command that starts at this index of a line. A comment may follow it. */
export function parseCommand(line: string, start = 0): Command | Mistake {
  return whole(new Scanner(line, start), command);
}

/** Reads what follows `#@`. */
export function parseAnnotation(line: string, start = 0): Annotation | Mistake {
  return whole(new Scanner(line, start), annotation);
}

/** Reads a string diagram that stands by itself, with or without its square brackets. */
export function parseRows(text: string): { readonly kind: "rows"; readonly rows: DiagramRef } | Mistake {
  return whole(new Scanner(text), (s) => {
    s.form = "BOX ⊗ WIRE; …, with doubled quotes around a term that is not one name";
    return { kind: "rows", rows: s.atEnd() ? [] : s.sees("[") ? diagram(s) : rows(s) } as const;
  });
}

/** Reads a line that begins with the word `version`. */
export function parseVersion(line: string): { readonly kind: "version"; readonly version: number } | Mistake {
  return whole(new Scanner(line), (s) => {
    s.form = "version N";
    keyword(s, "version");
    return { kind: "version", version: count(s, 1) } as const;
  });
}

function whole<T>(s: Scanner, read: (s: Scanner) => T): T | Mistake {
  try {
    const found = read(s);
    return s.atEnd() ? found : s.expected("the end of the line");
  } catch (error) {
    if (error instanceof ScriptError) return error.mistake;
    throw error;
  }
}

const isKind = (word: string): word is Command["kind"] => Object.hasOwn(USAGE, word);

function command(s: Scanner): Command {
  const word = s.name() ?? s.expected("a command");
  const kind = word.text.toLowerCase();
  if (!isKind(kind))
    throw new ScriptError(`there is no command ${shown(word.text)}.${didYouMean(kind, Object.keys(USAGE))}`, word.span);
  s.form = USAGE[kind].form;
  switch (kind) {
    case "insert":
      return { kind, sort: sort(s, "equality"), term: quoted(s, "a term"), ...alias(s) };
    case "insert_at":
      return { kind, node: ref(s, "a node"), term: quoted(s, "a term") };
    case "draw": {
      const [from, , to, term] = [ref(s, "a node"), keyword(s, "to"), ref(s, "a node"), s.quoted()];
      return { kind, from, to, ...(term && { term }), ...alias(s) };
    }
    case "split":
      return { kind, arrow: ref(s, "an arrow") };
    case "solve": {
      const longest = bound(s);
      return { kind, face: ref(s, "a face"), ...(longest !== undefined && { longest }), using: equations(s, "using") };
    }
    case "push":
    case "pull": {
      const face = ref(s, "a face");
      symbol(s, ",");
      return { kind, face, count: s.symbol("*") ? "*" : count(s, 0) };
    }
    case "shrink":
      return { kind, face: ref(s, "a face") };
    case "apply":
      return { kind, lemma: ref(s, "a lemma"), pairings: pairings(s), ...alias(s) };
    case "merge":
      return { kind, first: ref(s, "a node, an arrow or a face"), second: ref(s, "what to merge it with") };
    case "decompose":
      return { kind, face: ref(s, "a face"), cuts: separated(s, ";", () => cut(s)) };
    case "hide":
    case "reveal":
      return { kind, sort: sort(s, "face"), element: ref(s, "its name") };
    case "rewrite":
      return rewrite(s);
    case "replace":
      return replace(s);
    case "state":
      return { kind, equation: statement(s), by: equations(s, "by"), ...alias(s) };
    case "obtain":
      return { kind, term: ref(s, "a term"), ...chasing(s) };
    case "lift": {
      const [arrow, , along] = [path(s), keyword(s, "along"), path(s)];
      return { kind, arrow, along, ...chasing(s) };
    }
    case "assert": {
      const [left, , right] = [path(s), symbol(s, "="), path(s)];
      return { kind, left, right, ...chasing(s) };
    }
    case "give":
      return { kind, arrows: separated(s, ",", () => path(s)), ...place(s) };
    case "map": {
      const [face, , functor] = [ref(s, "a face"), keyword(s, "by"), ref(s, "a functor")];
      return { kind, face, functor, ...alias(s) };
    }
    case "prove": {
      const [face, , tactic] = [ref(s, "a face"), keyword(s, "by"), quoted(s, "a tactic")];
      return { kind, face, tactic, ...(s.keyword("then") && { blocks: blocks(s) }) };
    }
    case "succeed":
    case "fail":
      return { kind };
  }
}

function rewrite(s: Scanner): Command {
  const [from, , to, by] = [path(s), keyword(s, "to"), path(s), equations(s, "by")];
  return { kind: "rewrite", from, to, by, ...site(s) };
}

function replace(s: Scanner): Command {
  const [from, , to, by] = [diagram(s), keyword(s, "with"), diagram(s), equations(s, "by")];
  return { kind: "replace", from, to, by, ...(by.length === 0 && alias(s)), ...site(s) };
}

function blocks(s: Scanner): Command[][] {
  const found: Command[][] = [];
  do {
    symbol(s, "{");
    found.push(separated(s, "|", () => command(s)));
    symbol(s, "}");
  } while (s.sees("{"));
  return found;
}

function chasing(s: Scanner): Chasing {
  const by = equations(s, "by");
  const as = s.keyword("as") ? separated(s, ",", () => s.name() ?? s.expected("a name")) : [];
  return { by, as, ...place(s) };
}

function place(s: Scanner): { face?: Ref } {
  return s.keyword("in") ? { face: ref(s, "a face") } : {};
}

/** `in FACE` and `at N`, in either order. */
function site(s: Scanner): { face?: Ref; at?: number } {
  const before = place(s);
  const at = s.keyword("at") ? { at: count(s, 1) } : {};
  return { ...(before.face ? before : place(s)), ...at };
}

function diagram(s: Scanner): DiagramRef {
  symbol(s, "[");
  const found = s.sees("]") ? [] : rows(s);
  return s.symbol("]") ? found : s.expected('"⊗", ";" or "]"');
}

function rows(s: Scanner): DiagramRef {
  const factor = (): Factor => {
    const left = ref(s, "a wire or a box");
    if (s.symbol("=")) return { kind: "conversion", left, right: ref(s, "a wire") };
    return s.symbol("×") || s.symbol("%") ? { kind: "crossing", left, right: ref(s, "a wire") } : left;
  };
  const row = (): Factor[] => {
    const factors = [factor()];
    while (s.symbol("⊗") || s.symbol("*")) factors.push(factor());
    return factors;
  };
  return separated(s, ";", row);
}

function statement(s: Scanner): (Command & { kind: "state" })["equation"] {
  if (s.sees("[")) {
    const [left, , right] = [diagram(s), symbol(s, "="), diagram(s)];
    return { kind: "diagrams", left, right };
  }
  const left = path(s);
  const [only] = left;
  if (left.length === 1 && only?.kind === "term" && !s.sees("=")) return only;
  symbol(s, "=");
  return { kind: "paths", left, right: path(s) };
}

function pairings(s: Scanner): Pairing[] {
  const found: Pairing[] = [];
  // A lemma may well have an element that is called "as".
  const named = (): boolean => s.lookahead(() => s.keyword("as") && !s.sees(":"));
  while (!s.atEnd() && !s.sees("|") && !s.sees("}") && !named()) {
    const theirs = s.name() ?? s.expected("the name of an element of the lemma");
    symbol(s, ":");
    found.push({ theirs, ours: ref(s, "an element of the diagram") });
  }
  return found;
}

function cut(s: Scanner): Cut {
  const before: Ref[] = [];
  while (!s.symbol("<")) {
    before.push(ref(s, 'an arrow or "<"'));
    if (!s.symbol(":")) s.expected('":" and then a part "<left;right>"');
  }
  const left = s.sees(";") ? [] : path(s);
  symbol(s, ";");
  const right = s.sees(">") ? [] : path(s);
  symbol(s, ">");
  return { before, left, right, after: s.symbol(":") ? path(s) : [] };
}

function annotation(s: Scanner): Annotation {
  if (s.keyword("view")) {
    s.form = `#@ view (${VIEW_CHOICES.join(" | ")})`;
    return { kind: "view", view: VIEW_CHOICES.find((view) => s.keyword(view)) ?? s.expected("the name of a view") };
  }
  if (s.keyword("label")) {
    s.form = '#@ label ELEMENT "text"';
    return { kind: "label", element: ref(s, "an element"), label: quoted(s, "a label").text };
  }
  for (const side of ["left", "right"] as const) {
    if (!s.keyword(side)) continue;
    s.form = "#@ (left | right) BOX [N] above BOX [N] [in FACE]";
    const nth = (): number => (s.lookahead(() => s.number() !== undefined) ? count(s, 1) : 1);
    const [element, first, , lower] = [ref(s, "a box"), nth(), keyword(s, "above"), ref(s, "a box")];
    const [lowerNth, face] = [nth(), s.keyword("in") && ref(s, "a face")];
    return { kind: "above", side, element, nth: first, lower, lowerNth, ...(face && { face }) };
  }
  if (!s.keyword("at")) s.expected('"at", "label", "left", "right" or "view"');
  s.form = "#@ at NODE X Y [pinned]";
  const coordinate = (): number => {
    const { value, span } = s.number() ?? s.expected("a number");
    if (Math.abs(value) > LARGEST) throw new ScriptError("this position is too far away.", span);
    return value;
  };
  return { kind: "at", element: ref(s, "a node"), x: coordinate(), y: coordinate(), pinned: s.keyword("pinned") };
}

const LARGEST = 1e9;

function count(s: Scanner, least: number): number {
  const { value, span } = s.number() ?? s.expected("a number");
  if (!Number.isInteger(value) || value < least || value > LARGEST)
    throw new ScriptError(`expected a whole number from ${least} to a billion.`, span);
  return value;
}

function bound(s: Scanner): number | undefined {
  if (!s.lookahead(() => s.number() !== undefined)) return undefined;
  const longest = count(s, 0);
  symbol(s, ",");
  return longest;
}

/** `insert` calls a face an equality. Both words do everywhere. */
function sort(s: Scanner, face: string): Sort {
  if (s.keyword("node")) return "node";
  if (s.keyword("morphism")) return "morphism";
  return s.keyword("face") || s.keyword("equality") ? "face" : s.expected(`"node", "morphism" or "${face}"`);
}

function alias(s: Scanner): { as?: Ref } {
  return s.keyword("as") ? { as: s.name() ?? s.expected("a name") } : {};
}

function equations(s: Scanner, word: string): Ref[] {
  return s.keyword(word) ? separated(s, ",", () => ref(s, "an equation")) : [];
}

function path(s: Scanner): PathRef {
  return separated(s, ":", () => ref(s, "an arrow or a quoted path"));
}

function separated<T>(s: Scanner, separator: string, read: () => T): T[] {
  const found = [read()];
  while (s.symbol(separator)) found.push(read());
  return found;
}

function ref(s: Scanner, what: string): Ref {
  return s.name() ?? s.quoted() ?? s.expected(what);
}

function quoted(s: Scanner, what: string): Ref {
  return s.quoted() ?? s.expected(`${what} between quotes`);
}

function keyword(s: Scanner, word: string): void {
  if (!s.keyword(word)) s.expected(`"${word}"`);
}

function symbol(s: Scanner, text: string): void {
  if (!s.symbol(text)) s.expected(`"${text}"`);
}
