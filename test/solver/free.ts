/**
 * Plays Coq's part for the free category on one object, so that the solver is tested in milliseconds.
 * A term is written `f;g`, `1`, `F(f)` for a functor, `k(f,g)` for an operator, `f+g`, `-f`, `0`, or `?x` in a rule.
 */
import assert from "node:assert/strict";
import { Terms } from "../../engine/category/terms";

/** A syntax tree: the head and then the arguments. */
export function parse(text) {
  const tokens = text.match(/\??[\w']+|\S/g);
  const take = (token) => tokens[0] === token && tokens.shift();
  const sum = () => {
    let tree = path();
    for (let sign; (sign = take("+") || take("-"));) tree = ["+", tree, sign === "+" ? path() : ["-", path()]];
    return tree;
  };
  const path = () => {
    let tree = atom();
    while (take(";")) tree = [";", tree, atom()];
    return tree;
  };
  const atom = () => {
    if (take("-")) return ["-", atom()];
    const tree = tokens[0] === "(" ? [] : [tokens.shift()];
    if (!take("(")) return tree;
    do tree.push(sum());
    while (take(","));
    assert(take(")"), text);
    return typeof tree[0] === "string" ? tree : tree[0];
  };
  return sum();
}

/** `premise -> … -> left = right`, with the conclusion last. */
const statement = (text) => text.split("->").map((equation) => equation.split("=").map(parse));

export const OPERATIONS = ["+", "-", "0"];
const ROLES = ["sum", "negative", "zero"];
const ENDS = { source: 0, target: 0 };
const isFunctor = (head) => /^[A-Z]/.test(head);

export class FreeCoq {
  terms = new Terms();
  call = { updates: { roles: { sum: ["+"], negative: ["-"], zero: ["0"] } } };
  /** The head and the arguments of each term. */
  nodes = [];
  private ids = new Map();
  private symbols = new Map();
  private functors = [];
  private rules = [];

  /** `definitions` gives the bodies that some atoms unfold to. */
  constructor(private definitions = {}) {
    this.terms.learn({ categories: [{}], objects: [{ category: 0 }] });
  }

  /** Equal terms have one id. */
  make(head, ...args) {
    const key = `${head} ${args}`;
    if (this.ids.has(key)) return this.ids.get(key);
    let term = { kind: "atom", name: head };
    if (head === "1") term = { kind: "identity" };
    else if (head === ";") term = { kind: "composite", first: args[0], second: args[1] };
    else if (isFunctor(head))
      term = { kind: "image", functor: this.functor(head), of: args[0], spread: this.spread(head, args[0]) };
    const id = this.nodes.push([head, ...args]) - 1;
    this.ids.set(key, id);
    if (!this.symbols.has(head)) this.symbols.set(head, this.symbols.size);
    const view = { arrow: id, heads: [head], args, operator: args.length > 0 ? this.symbols.get(head) : undefined };
    this.terms.learn({ terms: [{ ...ENDS, ...term }], views: term.kind === "atom" ? [view] : [] });
    return id;
  }

  number([head, ...args], values = {}) {
    return values[head] ?? this.make(head, ...args.map((arg) => this.number(arg, values)));
  }

  sides(text) {
    const [left, right] = statement(text)[0].map((side) => this.number(side));
    return { left, right };
  }

  fact(text, values = {}, name = text) {
    const equations = statement(text).map((sides) => sides.map((side) => this.number(side, values)));
    return this.addFact(equations, name);
  }

  rule(text) {
    const slots = [];
    const slot = (tree) => {
      const at = slots.findIndex((other) => String(other) === String(tree));
      return at < 0 ? slots.push(tree) - 1 : at;
    };
    const variables = (tree) => tree.flat(Infinity).filter((head) => head.startsWith("?"));
    const equations = statement(text);
    const decides = (tree) => variables(equations).every((name) => variables(tree).includes(name));
    const word = (tree) => {
      const [head, ...args] = tree;
      if (variables(tree).length === 0 && !OPERATIONS.includes(head))
        return this.terms.path(this.number(tree)).arrows.map((arrow) => ({ kind: "arrow", arrow }));
      if (head === ";") return args.flatMap(word);
      if (head.startsWith("?")) return [{ kind: "variable", slot: slot(tree) }];
      const common = { slot: slot(tree), shell: slot([`shell ${head}`]) };
      if (isFunctor(head)) return [{ kind: "image", ...common, of: word(args[0])[0] }];
      return [{ kind: "atom", ...common, heads: [head], args: args.map(word), decisive: decides(tree) }];
    };
    const patterns = equations.map((sides) => ({
      left: word(sides[0]),
      right: word(sides[1]),
      slots: sides.map(slot),
    }));
    const id = this.rules.push({ text, slots, variables: variables(equations) }) - 1;
    return { id, name: text, ...patterns.pop(), premises: patterns, determines: equations.at(-1).map(decides) };
  }

  show(id) {
    const [head, ...args] = this.nodes[id];
    const texts = args.map((arg) => this.show(arg));
    return head === ";" ? texts.join(";") : args.length === 0 ? head : `${head}(${texts})`;
  }

  async demand({ method }, params) {
    if (method === "coq/describe") return params.subjects.map((subject) => ({ text: this.describe(subject) }));
    if (method === "coq/linear") return { terms: this.linear(params.arrows), work: 0 };
    if (method === "coq/biproducts") return { facts: [], rules: [] };
    assert.equal(method, "coq/explore");
    const { unfold = [], matches = [], images = [], compare = [] } = params;
    const nothing = { facts: [], rules: [] };
    return {
      unfolded: unfold.map((arrow) => this.unfold(arrow)),
      instances: matches.map((match) => ({ facts: this.instantiate(match), conversions: [] })),
      images: images.map((image) => this.image(image)),
      compared: compare.map(() => null),
      fused: [],
      hints: nothing,
      lemmas: nothing,
      more: false,
      work: 100 * matches.length,
    };
  }

  unfold(arrow) {
    const body = this.definitions[this.nodes[arrow][0]];
    return body === undefined ? null : this.number(parse(body));
  }

  private describe({ path, equation }) {
    const paths = path ? [path] : [equation.left, equation.right];
    return paths.map((side) => this.show(this.ofPath(side))).join(" = ");
  }

  private functor(name) {
    if (!this.functors.includes(name)) {
      this.functors.push(name);
      this.terms.learn({ functors: [{ name, ...ENDS, contravariant: false }] });
    }
    return this.functors.indexOf(name);
  }

  private spread(functor, id) {
    const [head, ...args] = this.nodes[id];
    if (head === "1" || head === ";") return this.make(head, ...args.map((arg) => this.make(functor, arg)));
    const { spread } = this.terms.term(id);
    return spread === undefined ? undefined : this.make(functor, spread);
  }

  private ofPath({ arrows }) {
    return arrows.length === 0 ? this.make("1") : arrows.reduce((first, second) => this.make(";", first, second));
  }

  private count = 0;

  private addFact(equations, name) {
    const premises = equations.map(([left, right]) => ({ left, right }));
    this.terms.learn({ facts: [{ ...premises.pop(), premises, name }] });
    return this.count++;
  }

  private image({ functor, left, right }) {
    const [name, sides] = [this.functors[functor], [left, right].map((side) => this.ofPath(side))];
    return this.addFact([sides, sides.map((side) => this.make(name, side))]);
  }

  /** First-order unification, which minds brackets as Coq's does. */
  private instantiate({ rule, bindings }) {
    const { text, slots, variables } = this.rules[rule];
    const values = {};
    const unify = ([head, ...args], id) => {
      if (head.startsWith("?")) return (values[head] ??= id) === id;
      if (head.startsWith("shell ")) return head === `shell ${this.nodes[id][0]}`;
      return this.nodes[id][0] === head && args.every((arg, i) => unify(arg, this.nodes[id][i + 1]));
    };
    const target = ({ term, view, path }) => term ?? (path ? this.ofPath(path) : this.terms.view(view).arrow);
    const fits = bindings.every((binding) => unify(slots[binding.slot], target(binding)));
    return fits && variables.every((name) => name in values) ? [this.fact(text, values)] : [];
  }

  private linear(arrows) {
    const ahead = new Set(arrows);
    const found = [];
    for (const arrow of ahead) {
      const [head, ...operands] = this.nodes[arrow];
      const operation = OPERATIONS.indexOf(head);
      if (operation < 0) continue;
      found.push({ arrow, role: ROLES[operation], group: { sum: 0, negative: 1, zero: 2 }, operation, operands });
      for (const operand of operands) for (const inner of this.terms.path(operand).arrows) ahead.add(inner);
    }
    return found;
  }
}
