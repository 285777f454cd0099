/** Completion and hover in `.diag` documents. Commands are always known; names need the diagram to be open. */
import {
  type CompletionItem,
  CompletionItemKind,
  CompletionList,
  Disposable,
  Hover,
  MarkdownString,
  type Position,
  Range,
  type TextDocument,
  languages,
} from "vscode";
import { USAGE } from "../../engine/script/command";
import { Explain, type Name, Names } from "../../protocol/editor";
import { LANGUAGE } from "./diagnostics";
import { sessionOf } from "./document";

/** A term with its quotes, which may still be open, or a name. */
const WORD = /"(?:[^"]|"")*"?|\p{L}[\p{L}\p{M}\p{N}_.!/'-]*/gu;

const KINDS: Record<Name["kind"], CompletionItemKind> = {
  node: CompletionItemKind.Constant,
  morphism: CompletionItemKind.Function,
  face: CompletionItemKind.Interface,
  lemma: CompletionItemKind.Reference,
};

interface Word {
  /** Empty where the cursor touches none. */
  readonly text: string;
  readonly range: Range;
  readonly role: "command" | "argument" | "comment";
}

function wordAt(document: TextDocument, { line, character }: Position): Word {
  const whole = document.lineAt(line).text;
  const found = [...whole.matchAll(WORD)].find(
    ({ 0: text, index }) => index <= character && character <= index + text.length,
  );
  const [text, start] = [found?.[0] ?? "", found?.index ?? character];
  const before = whole.slice(0, start).replace(/^\s*#>/, "");
  const inComment = before
    .replace(/^\s*#@/, "")
    .replace(WORD, "")
    .includes("#");
  const role = inComment ? "comment" : before.trim() === "" ? "command" : "argument";
  return { text, range: new Range(line, start, line, start + text.length), role };
}

const usageOf = (word: string) => Object.entries(USAGE).find(([command]) => command === word.toLowerCase())?.[1];

async function complete(document: TextDocument, position: Position): Promise<CompletionList | undefined> {
  const { text, range, role } = wordAt(document, position);
  if (role === "comment") return undefined;
  if (role === "command") {
    return new CompletionList(
      Object.entries(USAGE).map(([command, { form, effect }]) => ({
        kind: CompletionItemKind.Keyword,
        label: command,
        detail: form,
        documentation: effect,
        range,
      })),
    );
  }
  const prefix = text.slice(0, position.character - range.start.character).replace(/^"/, "");
  const names = (await sessionOf(document)?.ask(Names, { line: position.line + 1, prefix })) ?? [];
  const items = names.map(({ kind, name, detail }, rank): CompletionItem => {
    const bare = name.replace(/^"/, "");
    const filterText = text.startsWith('"') ? `"${bare}` : bare;
    return { label: name, kind: KINDS[kind], detail, range, filterText, sortText: String(rank).padStart(6, "0") };
  });
  // Only the best lemmas for this prefix are listed, so each letter asks again.
  return new CompletionList(items, true);
}

async function hover(document: TextDocument, position: Position): Promise<Hover | undefined> {
  const { text, range, role } = wordAt(document, position);
  if (role === "comment" || text === "") return undefined;
  const usage = role === "command" ? usageOf(text) : undefined;
  if (usage)
    return new Hover(new MarkdownString().appendCodeblock(usage.form, LANGUAGE).appendText(usage.effect), range);
  const meaning = await sessionOf(document)?.ask(Explain, { line: position.line + 1, word: text });
  return meaning ? new Hover(new MarkdownString().appendText(meaning), range) : undefined;
}

export function assistScripts(): Disposable {
  return Disposable.from(
    languages.registerCompletionItemProvider(LANGUAGE, { provideCompletionItems: complete }, '"', ":"),
    languages.registerHoverProvider(LANGUAGE, { provideHover: hover }),
  );
}
