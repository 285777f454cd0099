/** The syntax of `_CoqProject` and `_RocqProject`, as `coq_makefile` reads it. */
import path from "node:path";
import { type Problem, located } from "./text";

export interface ProjectFile {
  readonly kind: "project";
  /** For `coqc` or `coqtop`, in any working directory. */
  readonly flags: readonly string[];
  /** The absolute paths that `-Q` and `-R` bind. */
  readonly roots: readonly string[];
  /** The absolute paths of the files and directories that it lists. */
  readonly sources: readonly string[];
}

interface Word {
  readonly text: string;
  readonly start: number;
  readonly quoted: boolean;
}

/** What each option needs after it. Those that `parseProjectFile` does not name concern only the makefile. */
const OPTIONS = new Map<string, readonly string[]>([
  ["-Q", ["a directory", "a logical name"]],
  ["-R", ["a directory", "a logical name"]],
  ["-I", ["a directory"]],
  ["-arg", ["a flag for Coq"]],
  ["-native-compiler", ["yes, no or ondemand"]],
  ["-docroot", ["a directory"]],
  ["-generate-meta-for-package", ["a package name"]],
  ["--rocq-package", ["a package name"]],
  ["--package-version", ["a version"]],
  ["--description", ["a text"]],
  ["-package", ["a package name"]],
  ["-install", ["none, user or global"]],
  ["-o", ["a file name"]],
  ["-extra", ["a target", "its dependencies", "a command"]],
  ["-extra-phony", ["a target", "its dependencies", "a command"]],
  ...["-opt", "-byte", "-full", "-no-opt", "-no-install", "--legacy-support", "--no-rocq-package-warning"].map(
    (flag) => [flag, []] as [string, []],
  ),
]);

/** Flags of Coq's own that people write here, and that `coq_makefile` takes only after `-arg`. */
const COQ_FLAGS = /^-(?:noinit|nois|indices-matter|type-in-type|impredicative-set|w|set|unset)$/;

/** A comment, a string with or without its closing quote, or a bare word. Word processors curl the quotes. */
const WORD = /#[^\r\n]*|"([^"]*)("?)|[“”]([^“”]*)([“”]?)|[^\s#]+/g;

/** One `-arg` can hold several flags, and single quotes keep a flag's blanks. */
function splitArgument(argument: string): string[] {
  return (argument.match(/(?:[^\s']|'[^']*'?)+/g) ?? []).map((flag) => flag.replaceAll("'", ""));
}

export function parseProjectFile(file: string, text: string): ProjectFile | Problem {
  const problem = (offset: number, message: string): Problem => ({
    kind: "problem",
    message: located(file, text, offset, message),
  });

  const words: Word[] = [];
  for (const { 0: whole, 1: straight, 2: closed, 3: curly, 4: curlClosed, index } of text.matchAll(WORD)) {
    if (whole.startsWith("#")) continue;
    if ((closed ?? curlClosed) === "") return problem(index, "this quote is never closed.");
    if (whole.includes("\0")) return problem(index, "this is not text. Save the file as UTF-8.");
    words.push({ text: straight ?? curly ?? whole, start: index, quoted: (straight ?? curly) !== undefined });
  }

  const absolute = (name: string): string => path.resolve(path.dirname(file), name);
  const project = { kind: "project" as const, roots: [] as string[], sources: [] as string[] };
  // Of two bindings of one name the later wins, and Coq's tools pass them in this order, whatever the file's.
  const flags: Record<"-Q" | "-package" | "-R" | "-I" | "-arg", string[]> = {
    "-Q": [],
    "-package": [],
    "-R": [],
    "-I": [],
    "-arg": [],
  };
  for (let i = 0, word = words[0]; word !== undefined; word = words[++i]) {
    const needs = OPTIONS.get(word.text);
    if (needs === undefined) {
      if (COQ_FLAGS.test(word.text)) return problem(word.start, `Coq's flags follow -arg. Write -arg ${word.text}.`);
      if (/^[-–—]/.test(word.text)) return problem(word.start, `unknown option ${word.text}. Use -Q, -R, -I or -arg.`);
      // `NAME = value` sets a variable of the makefile.
      if (words[i + 1]?.text === "=") i += 2;
      else project.sources.push(absolute(word.text));
      continue;
    }
    const operands = words.slice(i + 1, i + 1 + needs.length);
    const forgotten = word.text !== "-arg" && operands.some(({ text, quoted }) => !quoted && OPTIONS.has(text));
    if (operands.length < needs.length || forgotten) {
      return problem(word.start, `${word.text} needs ${needs.join(" and ")} after it.`);
    }
    i += needs.length;
    const [first = "", second = ""] = operands.map(({ text }) => text);
    if (word.text === "-arg") for (const flag of splitArgument(first)) flags["-arg"].push(flag);
    else if (word.text === "-package") flags["-package"].push("-package", first);
    else if (word.text === "-I") flags["-I"].push("-I", absolute(first));
    else if (word.text === "-Q" || word.text === "-R") {
      if (/[\s/\\]|\.v$/.test(second)) {
        const advice = "Give one after the directory, and put a directory that has blanks between double quotes.";
        return problem(operands[1]?.start ?? word.start, `${second} is not a logical name. ${advice}`);
      }
      flags[word.text].push(word.text, absolute(first), second);
      project.roots.push(absolute(first));
    }
  }
  return { ...project, flags: Object.values(flags).flat() };
}
