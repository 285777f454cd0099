/** The user's open windows: a socket for each, beside a note of its workspace folders. */
import { randomBytes } from "node:crypto";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer, type Socket } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { isAbsolute, join, relative, sep } from "node:path";

interface Note {
  readonly folders: readonly string[];
  /** When the window last said so, in milliseconds. Of two windows on one folder, the later wins. */
  readonly time: number;
}

export interface Listener {
  readonly socket: string;
  /** Call it when the folders change, and when the window gains the focus. */
  announce(folders: readonly string[]): void;
  dispose(): void;
}

/** The directory for the user's sockets, made if need be. Throws if anyone else could reach into it. */
export function privateDirectory(): string {
  const { uid } = userInfo();
  const directory = join(process.env.XDG_RUNTIME_DIR || tmpdir(), `commutative-diagrams-${uid}`);
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  const found = lstatSync(directory);
  if (!found.isDirectory() || found.uid !== uid || (found.mode & 0o077) !== 0)
    throw new Error(`${directory} must be a directory that is yours alone (mode 0700). Remove it and try again.`);
  return directory;
}

/** Makes this process a window. An engine finds it by its `socket`, or by the folders that it announces. */
export async function listen(onEngine: (socket: Socket) => void): Promise<Listener> {
  const base = join(privateDirectory(), randomBytes(6).toString("hex"));
  const socket = `${base}.sock`;
  const server = createServer(onEngine);
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(socket, resolve));
  chmodSync(socket, 0o600);
  return {
    socket,
    announce(folders: readonly string[]): void {
      const note: Note = { folders, time: Date.now() };
      writeFileSync(`${base}.json`, JSON.stringify(note), { mode: 0o600 });
    },
    dispose(): void {
      server.close();
      forget(socket);
    },
  };
}

/** Removes a window from the registry. One that was killed cannot do so itself. */
export function forget(socket: string): void {
  rmSync(socket, { force: true });
  rmSync(socket.replace(/\.sock$/, ".json"), { force: true });
}

/** The sockets of the windows whose workspace holds this path, the nearest folder first. */
export function windowsFor(path: string): string[] {
  const directory = privateDirectory();
  const target = realPath(path);
  return readdirSync(directory)
    .filter((name) => name.endsWith(".json"))
    .map((name) => {
      const { folders, time } = readNote(join(directory, name));
      const depths = folders.map(realPath).map((folder) => (holds(folder, target) ? folder.length : 0));
      return { socket: join(directory, name.replace(/\.json$/, ".sock")), depth: Math.max(0, ...depths), time };
    })
    .filter(({ depth }) => depth > 0)
    .sort((a, b) => b.depth - a.depth || b.time - a.time)
    .map(({ socket }) => socket);
}

function readNote(file: string): Note {
  try {
    const { folders, time } = JSON.parse(readFileSync(file, "utf8")) as Note;
    return { folders: folders.filter((folder) => typeof folder === "string"), time };
  } catch {
    // Its window is writing or removing it just now.
    return { folders: [], time: 0 };
  }
}

export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

function holds(folder: string, path: string): boolean {
  const below = relative(folder, path);
  return below.split(sep)[0] !== ".." && !isAbsolute(below);
}
