import assert from "node:assert/strict";
import { it } from "node:test";
import { chain, pending, type Proof } from "../../engine/category/proof";
import { shortenChain } from "../../engine/category/shorten";
import { Terms } from "../../engine/category/terms";

// One object, with an arrow for each letter.
const terms = new Terms();
terms.learn({ objects: [{ category: 0 }], terms: Array(26).fill({ kind: "atom", source: 0, target: 0 }) });
const path = (word: string) => ({ source: 0, target: 0, arrows: [...word].map((letter) => letter.charCodeAt(0) - 97) });

/** Each step is a position and an equation, as in "0 ab=c". It returns how many steps are left. */
function shortened(start: string, ...steps: string[]) {
  const proofs = new Map<string, Proof>();
  const rewrites = steps.map((step) => {
    const [at, left, right] = step.split(/[ =]/);
    const converse = proofs.get(`${right}=${left}`);
    if (!converse) proofs.set(`${left}=${right}`, pending(0, { left: path(left), right: path(right) }));
    return { at: Number(at), by: converse ?? proofs.get(`${left}=${right}`)!, reversed: converse !== undefined };
  });
  const shorter = shortenChain(terms, path(start), rewrites);
  assert.deepEqual(chain(path(start), shorter).right, chain(path(start), rewrites).right);
  return shorter.length;
}

it("drops a step that is undone later, with others in between", () =>
  assert.equal(shortened("abcd", "0 ab=e", "1 cd=f", "0 e=ab"), 1));

it("also one that inserts a pair of inverses", () => assert.equal(shortened("ab", "1 =sr", "0 a=c", "1 sr="), 1));

it("keeps a step and its converse if what is between needs them", () =>
  assert.equal(shortened("ac", "0 a=bd", "1 dc=de", "0 bd=a"), 3));
