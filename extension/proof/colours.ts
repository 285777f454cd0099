/** A little colour for Coq files when no extension has a grammar for them. A grammar of ours could displace theirs. */
import {
  type Disposable,
  type SemanticTokens,
  SemanticTokensBuilder,
  SemanticTokensLegend,
  type TextDocument,
  Range,
  extensions,
  languages,
} from "vscode";
import { splitSentences } from "../../engine/project/sentences";

const LEGEND = new SemanticTokensLegend(["comment", "string", "keyword", "function"]);

/** Words that go on with a command, and those of terms. */
const KEYWORDS = /^(?:Require|Import|Export|Open|Scope|Definition|Lemma|forall|fun|match|with|end|let|in|as|using)$/;

interface Manifest {
  readonly contributes?: { readonly grammars?: readonly { readonly language?: string }[] };
}

function hasGrammar(): boolean {
  return extensions.all.some(({ packageJSON }) =>
    (packageJSON as Manifest).contributes?.grammars?.some(({ language }) => language === "coq"),
  );
}

function colours(document: TextDocument): SemanticTokens | undefined {
  if (hasGrammar()) return undefined;
  const text = document.getText();
  const builder = new SemanticTokensBuilder(LEGEND);
  // VS Code takes no token that spans lines.
  const paint = (start: number, end: number, type: string): void => {
    for (const { 0: line, index } of text.slice(start, end).matchAll(/\S.*/g)) {
      const from = document.positionAt(start + index);
      builder.push(new Range(from, from.translate(0, line.length)), type);
    }
  };
  let painted = 0;
  for (const { tokens } of splitSentences(text)) {
    for (const [i, { kind, start, end, text: word }] of tokens.entries()) {
      paint(painted, start, "comment");
      painted = end;
      if (kind === "string") paint(start, end, "string");
      else if (kind === "word" && i === 0) paint(start, end, /^[A-Z]/.test(word) ? "keyword" : "function");
      else if (KEYWORDS.test(word)) paint(start, end, "keyword");
    }
  }
  paint(painted, text.length, "comment");
  return builder.build();
}

export function colourCoq(): Disposable {
  return languages.registerDocumentSemanticTokensProvider("coq", { provideDocumentSemanticTokens: colours }, LEGEND);
}
