/** Documents for the scripts that have no file: inline ones, and those that are not saved yet. */
import { Disposable, EventEmitter, type FileChangeEvent, FileSystemError, FileType, Uri, workspace } from "vscode";

const SCHEME = "commutative-diagram";

const drafts = new Map<string, { contents: Uint8Array; mtime: number }>();
let made = 0;

export function createDraft(name: string, text: string): Uri {
  const uri = Uri.from({ scheme: SCHEME, path: `/${++made}/${name}` });
  drafts.set(uri.path, { contents: Buffer.from(text), mtime: Date.now() });
  return uri;
}

export function deleteDraft({ path }: Uri): void {
  drafts.delete(path);
}

function draftAt(uri: Uri): { contents: Uint8Array; mtime: number } {
  const draft = drafts.get(uri.path);
  if (draft === undefined) throw FileSystemError.FileNotFound(uri);
  return draft;
}

function refuse(uri: Uri): never {
  throw FileSystemError.NoPermissions(uri);
}

export function serveDrafts(): Disposable {
  return workspace.registerFileSystemProvider(SCHEME, {
    onDidChangeFile: new EventEmitter<FileChangeEvent[]>().event,
    watch: () => Disposable.from(),
    stat: (uri) => ({ type: FileType.File, ctime: 0, mtime: draftAt(uri).mtime, size: draftAt(uri).contents.length }),
    readFile: (uri) => draftAt(uri).contents,
    writeFile: (uri, contents) => void Object.assign(draftAt(uri), { contents, mtime: Date.now() }),
    readDirectory: () => [],
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
  });
}
