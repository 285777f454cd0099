/** What stands between the user and a first proof. */
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LIBRARIES, type Library, UNIMATH } from "./libraries";
import { placeFor, variables } from "./place";
import { type Environment, run, which } from "./programs";
import { COQ, REQUIREMENTS, type Requirement, installCommands, missingRequirements, remarks } from "./requirements";
import { withScratch } from "./scratch";
import { pluginState } from "./state";
import { conflictWithInstalledCopy, findsOurModules, hasEngine, ourPackage } from "./system";
import { type Toolchain, findModule, libraryVariable } from "./toolchain";

export interface Finding {
  /** Only a problem keeps the tactics from working. */
  readonly kind: "ok" | "note" | "problem";
  readonly subject: string;
  readonly message: string;
  /** The commands to run. */
  readonly fix?: string;
}

export async function diagnose(env: Environment): Promise<Finding[]> {
  const state = await pluginState(env);
  const { toolchain } = state;
  const missing = await missingRequirements(toolchain, env);
  if (toolchain === undefined) return missing.map((requirement) => absent(requirement, "problem"));
  if (state.kind === "missing") return [{ kind: "problem", subject: COQ.name, message: state.reason }];

  const built = state.kind === "ready";
  const findings = [
    ok(COQ.name, `${toolchain.name}, ${toolchain.compiler[0]}`),
    ...REQUIREMENTS.filter((tool) => tool !== COQ).map((tool) =>
      missing.includes(tool) ? absent(tool, built ? "note" : "problem") : ok(tool.name, tool.name),
    ),
    // An adapter that compiles without its library needs no note, unless the examples use that library.
    ...LIBRARIES.filter(
      (library) => library.required || library === UNIMATH || findModule(toolchain, library.witness),
    ).map((library) => libraryFinding(toolchain, library, built)),
  ];
  if (!built)
    return [...findings, { kind: "problem", subject: "plugin", message: state.reason, fix: "  comdiag setup" }];
  const variablesFinding = await shell(toolchain);
  // The trial shows what this shell gets, unless that is already known to be wrong.
  const trialEnv =
    variablesFinding.kind === "ok"
      ? env
      : { ...env, ...variables(toolchain), COMDIAG_ENGINE: env.COMDIAG_ENGINE || placeFor(toolchain).engine };
  return [
    ...findings,
    ok("plugin", `The plugin, in ${placeFor(toolchain).root}`),
    variablesFinding,
    await trial(toolchain, trialEnv),
  ];
}

function ok(subject: string, message: string): Finding {
  return { kind: "ok", subject, message };
}

function absent(requirement: Requirement, kind: Finding["kind"]): Finding {
  const message = `Missing: ${requirement.name}${requirement === COQ ? " (no working coqc or rocq on PATH)" : ""}.`;
  return {
    kind,
    subject: requirement.name,
    message: message + remarks([requirement]),
    fix: installCommands([requirement]),
  };
}

function libraryFinding(toolchain: Toolchain, library: Library, built: boolean): Finding {
  const { name, adapter, required, witness } = library;
  if (findModule(toolchain, witness) === undefined) {
    const use = library === UNIMATH ? "unless you work inside a checkout of it" : `to import ${adapter}`;
    return { ...absent(library, "note"), message: `${name} is not installed. You need it ${use}.` };
  }
  if (!built || !required || existsSync(join(placeFor(toolchain).theories, `${adapter}.vo`))) return ok(name, name);
  const message = `${adapter}.v did not compile with the installed ${name}. To see why:`;
  return { kind: "note", subject: name, message, fix: "  comdiag setup --force" };
}

/** Another copy that comes earlier on a path hides ours, so this looks at what Coq would load. */
async function shell(toolchain: Toolchain): Promise<Finding> {
  const { env } = toolchain;
  const conflict = conflictWithInstalledCopy(toolchain);
  if (conflict) return { kind: "problem", subject: "shell", message: conflict.message, fix: `  ${conflict.fix}` };
  const ocaml = await ourPackage(toolchain);
  const engine = env.COMDIAG_ENGINE || "commutative-diagrams-engine";
  const beside = !env.COMDIAG_ENGINE && ocaml !== undefined && hasEngine(ocaml);
  const faults = [
    ocaml === undefined ? "OCAMLPATH" : [],
    findsOurModules(toolchain) ? [] : libraryVariable(toolchain),
    beside || (engine.includes("/") ? existsSync(engine) : which([engine], env)) ? [] : "COMDIAG_ENGINE",
  ].flat();
  if (faults.length === 0) return ok("shell", "This shell's variables");
  const message = `In this shell, Coq finds no plugin or engine, or another copy of it, by ${faults.join(", ")}.`;
  return { kind: "problem", subject: "shell", message, fix: '  eval "$(comdiag env)"' };
}

/** Needs no library, so it tries the plugin and the engine alone. */
const TRIAL = `From CommutativeDiagrams Require Import Core.
Record Cat := {
  ob : Type;
  arr : ob -> ob -> Type;
  one a : arr a a;
  comp {a b c} : arr a b -> arr b c -> arr a c;
  assoc a b c d (f : arr a b) (g : arr b c) (h : arr c d) : comp f (comp g h) = comp (comp f g) h;
  one_left a b (f : arr a b) : comp (one a) f = f;
  one_right a b (f : arr a b) : comp f (one b) = f }.
Diagram Category (hom := arr) (identity := one) (compose := comp) (equality := eq)
  (reflexivity := eq_refl) (symmetry := eq_sym) (transitivity := eq_trans) (congruence := f_equal)
  (associativity := assoc) (left_identity := one_left) (right_identity := one_right).
Goal forall C a (f g : arr C a a), comp C f g = one C a -> comp C f (comp C g f) = f.
Proof. intros. diagram solve. Qed.
`;

function trial(toolchain: Toolchain, env: Environment): Promise<Finding> {
  return withScratch(async (cwd) => {
    await writeFile(join(cwd, "Trial.v"), TRIAL);
    const [program, ...mode] = toolchain.compiler;
    const result = await run(program, [...mode, "-q", "Trial.v"], { cwd, env, timeout: 120_000 });
    if (result.ok) return ok("trial", "Coq proves a small diagram");
    const message = `Coq fails to prove a small diagram:\n${result.output.trim()}`;
    return { kind: "problem", subject: "trial", message, fix: '  comdiag setup --force && eval "$(comdiag env)"' };
  });
}
