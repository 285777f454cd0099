/** `diagram run`, `edit`, `exec` and `step`, where no window can open. */
import assert from "node:assert/strict";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { ARROWS, cases, RECTANGLE } from "../commands/cases";
import { accepts, coqc, PRELUDE, refuses, temporaryDirectory } from "../support/coq";

const GOOD =
  'version 1\n# pasting\nrewrite "g · r" to "q · k" by "Right"\nrewrite "f · q" to "p · h" by "Left"\nsucceed\n';

const variants = {
  "CRLF line endings": GOOD.replaceAll("\n", "\r\n"),
  "CR line endings": GOOD.replaceAll("\n", "\r"),
  "a BOM": `\uFEFF${GOOD}`,
  "UTF-16": Buffer.from(`\uFEFF${GOOD}`, "utf16le"),
  "tabs and trailing blanks": GOOD.replaceAll(" ", "\t").replaceAll("\n", " \t\n"),
  "no final newline": GOOD.trimEnd(),
  "no version": GOOD.replace("version 1", ""),
  "capital letters": GOOD.replace(/version|rewrite|to|by|succeed/g, (word) => word.toUpperCase()),
  "curly quotes": GOOD.replace(/"([^"]*)"/g, "“$1”"),
  "annotations, good and bad": `${GOOD}#@ at "gone" 0 0\n#@ what is this\n`,
  "undone lines": `#> fail\n${GOOD}#> no such command\n`,
};

const files = {
  ...Object.fromEntries(Object.entries(variants).map(([name, text]) => [`${name}.diag`, text])),
  "preuves é/carré $(x).diag": GOOD,
  "decomposed.diag": 'rewrite "g · r" to "q · k" by "Carré"\nmerge Goal-0 Été\nsucceed'.normalize("NFD"),
  "square.diag": "version 1\n\n# one\nsolve Rigth\nno such command\n",
  "empty.diag": "",
  "newer.diag": "version 2\nsucceed\n",
  "latin1.diag": Buffer.from(GOOD, "latin1"),
  "undone.diag": "#> succeed\n",
};

const { provedBy, proves, fails, refuses: refusesScript } = cases(PRELUDE, { files });

describe("diagram run replays a file with", () => {
  for (const name of Object.keys(variants)) provedBy(name, RECTANGLE, `diagram run "${name}.diag".`);
  provedBy("blanks, accents and signs in its path", RECTANGLE, 'diagram run "preuves é/carré $(x).diag".');
  provedBy(
    "decomposed accents",
    `${ARROWS} (Carré : g · r = q · k) (Été : f · q · k = p · h · k) : f · g · r = p · h · k`,
    'diagram run "decomposed.diag".',
  );
});

describe("diagram run fails at once", () => {
  const run = (name: string, error: RegExp | string) => fails(`on ${name}`, RECTANGLE, `diagram run "${name}"`, error);
  run("square.diag", /^square.diag:4:7: no face is named "Rigth". Did you mean "Right"\?/);
  run("missing.diag", /^missing.diag: there is no such file/);
  run("empty.diag", /^empty.diag:1:1: the script is empty/);
  run("undone.diag", /Lines that begin with "#>" are not run/);
  run("newer.diag", /^newer.diag:1:1: the script has format version 2/);
  run("latin1.diag", /^latin1.diag:3:1: the file is not valid UTF-8/);
  fails("with no file", RECTANGLE, "diagram run", /there is no script/);
  fails(
    "on a goal that is no equation of morphisms",
    ": 1 = 1",
    'diagram run "UTF-16.diag"',
    /not an equation between morphisms/,
  );
  fails("on a false goal", `${ARROWS} : f · g · r = p · h · k`, 'diagram run "UTF-16.diag"', /^UTF-16.diag:3:31: /);
});

describe("a tactic that always opens the window fails without one", () => {
  fails("diagram edit with a good file", RECTANGLE, 'diagram edit "UTF-16.diag"', /^The editor cannot open/);
  fails("diagram edit with no file", RECTANGLE, "diagram edit", /The editor cannot open/);
  fails("diagram step", RECTANGLE, 'diagram step "solve Goal-0\nsucceed"', /^The editor cannot open/);
  fails("and gives the script's error", RECTANGLE, 'diagram step "split a"', /^script:1:7: "a" is a node/);
});

describe("an inline script", () => {
  proves("ends at succeed", RECTANGLE, "solve Goal-0\nsucceed\nfail");
  proves("may leave the whole goal", RECTANGLE, "succeed", "rewrite <- assoc, Right, assoc, Left. reflexivity.");
  refusesScript("fails at fail", RECTANGLE, "solve Goal-0\nfail\nsucceed", /^script:2:1: the script says "fail"/);
  refusesScript(
    "is unfinished without succeed",
    RECTANGLE,
    "solve Goal-0",
    /^script:1:1: the script ends without "succeed"/,
  );
  refusesScript("names an unknown command", RECTANGLE, "slove Goal-0", /^script:1:1: there is no command "slove"/);
  provedBy("works after a failure", RECTANGLE, 'first [diagram exec "fail" | diagram exec "solve Goal-0\nsucceed"].');
});

describe("files", () => {
  const proof = (tactic: string) => `${PRELUDE}Lemma it ${RECTANGLE}.\nProof. ${tactic}. Qed.\n`;

  it("are found beside the .v file first, and then from the working directory", async () => {
    const text = `${proof('diagram run "both.diag"')}Module M. ${proof('diagram run "top.diag"').replace(PRELUDE, "")} End M.`;
    await accepts(text, { name: "src/A.v", files: { "src/both.diag": GOOD, "both.diag": "fail", "top.diag": GOOD } });
  });

  it("are left alone by replay, whether it succeeds or not", async () => {
    const bad = "shrink  Goal-0\r\nsplit a\r\nsucceed";
    const tactic = 'try diagram run "bad.diag". try diagram run "new/none.diag". diagram run "good.diag"';
    const directory = temporaryDirectory({
      "A.v": proof(tactic),
      "bad.diag": bad,
      "good.diag": variants["no version"],
    });
    const stamps = () =>
      readdirSync(directory).flatMap((name) => (/diag/.test(name) ? statSync(join(directory, name)).mtimeMs : []));
    const before = stamps();
    const result = await coqc(directory, "A.v");
    assert(result.ok, result.output);
    assert.deepEqual([stamps(), result.read("bad.diag"), existsSync(join(directory, "new"))], [before, bad, false]);
  });

  it("wait for no window when CI is set", async () => {
    await refuses(proof('diagram edit "bad.diag"'), /bad.diag:1:7: "a" is a node/, {
      files: { "bad.diag": "split a" },
      env: { CI: "true", COMDIAG_UI: undefined },
    });
  });
});
