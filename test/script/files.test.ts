import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { locate } from "../../engine/files/locate";
import { saveScript } from "../../engine/files/save";
import { changedOnDisk, loadScript } from "../../engine/files/script";
import { writeAtomically } from "../../engine/files/write";
import { insertCommand } from "../../engine/script/script";
import { temporaryDirectory } from "../support/coq";

const fileWith = (contents: string | Uint8Array) => join(temporaryDirectory({ "a.diag": contents }), "a.diag");
const neighbours = (path: string) => fs.readdirSync(join(path, ".."));

describe("a script is saved as it was encoded", () => {
  const encodings = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a BOM": (text) => Buffer.from(`\uFEFF${text}`),
    "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  };
  for (const [name, bytes] of Object.entries(encodings))
    it(name, () => {
      const path = fileWith(bytes('split "f · 𝟙"\r\n'));
      const { file, script } = loadScript(path);
      assert.equal(script.lines[0].command.arrow.text, "f · 𝟙");
      const { ino } = fs.statSync(path);
      assert.equal(saveScript(file, script).kind, "unchanged");
      assert.equal(fs.statSync(path).ino, ino);
      saveScript(file, insertCommand(script, 1, { kind: "succeed" }));
      assert.deepEqual(fs.readFileSync(path), bytes('split "f · 𝟙"\r\nsucceed\r\n'));
    });
});

describe("reading", () => {
  it("names the line that is not Unicode", () => {
    const { line, message } = loadScript(fileWith(Buffer.from('version 1\nsplit "f · g"\n', "latin1")));
    assert.deepEqual([line, message], [2, "the file is not valid UTF-8. Save it as UTF-8."]);
  });

  it("says that UTF-16 needs its byte order mark", () => {
    const little = Buffer.from('split "f · g"\n', "utf16le");
    for (const bytes of [little, Buffer.from(little).swap16()])
      assert.match(loadScript(fileWith(bytes)).message, /as UTF-16 does, but no byte order mark\. Save it as UTF-8/);
  });

  it("names the line at which UTF-16 is cut short", () => {
    const { line, message } = loadScript(fileWith(Buffer.from("\uFEFFversion 1\nsucceed", "utf16le").subarray(0, -1)));
    assert.deepEqual([line, message], [2, "the file is not valid UTF-16LE. Save it as UTF-8."]);
  });

  it("accepts a replacement character that the file really has", () =>
    assert.equal(loadScript(fileWith("# Andr\uFFFD\nsucceed\n")).kind, "loaded"));

  it("refuses a directory", () => assert.equal(loadScript(temporaryDirectory()).message, "this is a directory."));

  it("refuses a huge file unread", () => {
    const path = fileWith("");
    fs.truncateSync(path, 2 ** 33);
    assert.match(loadScript(path).message, /larger than 8 MB/);
  });

  it("notices that someone else has written", () => {
    const { file } = loadScript(fileWith("succeed\n"));
    assert(!changedOnDisk(file));
    fs.writeFileSync(file.path, "fail\n");
    assert(changedOnDisk(file));
  });
});

describe("writing", () => {
  it("makes parent directories", () => {
    const path = join(temporaryDirectory(), "new", "dépôt x", "a.diag");
    writeAtomically(path, Buffer.from("new"));
    assert.equal(fs.readFileSync(path, "utf8"), "new");
  });

  it("keeps a symbolic link and the permissions", () => {
    const path = fileWith("old");
    fs.chmodSync(path, 0o640);
    fs.symlinkSync(path, `${path}.link`);
    writeAtomically(`${path}.link`, Buffer.from("new"));
    assert.deepEqual([fs.readFileSync(path, "utf8"), fs.statSync(path).mode & 0o777], ["new", 0o640]);
  });

  it("leaves a read-only file alone", () => {
    const path = fileWith("old");
    fs.chmodSync(path, 0o444);
    assert.equal(writeAtomically(path, Buffer.from("new")).message, `cannot write ${path}: it is read-only.`);
    assert.equal(fs.readFileSync(path, "utf8"), "old");
  });

  it("leaves the old file and nothing else when space runs out halfway", () => {
    const path = fileWith("old");
    const program = `process.on("SIGXFSZ", () => {});
      const { writeAtomically } = require("./engine/files/write.ts");
      console.log(writeAtomically(process.argv[1], Buffer.alloc(8e6)).message);`;
    const limited = ["-c", 'ulimit -f 2048; exec "$@"', "sh", process.execPath, "--import", "tsx", "-e", program, path];
    const { stdout } = spawnSync("sh", limited, { encoding: "utf8" });
    assert.match(stdout, /^cannot write .*a.diag: the file would be larger than the system allows/);
    assert.deepEqual([fs.readFileSync(path, "utf8"), neighbours(path)], ["old", ["a.diag"]]);
  });
});

describe("a relative name", () => {
  const directory = temporaryDirectory({ "src/both": "", both: "", top: "", ["src/é".normalize("NFD")]: "" });
  const found = (name: string) => locate({ directory, file: join(directory, "src/A.v"), batch: true }, name);
  it("is first looked up beside the .v file", () => assert.equal(found("both"), join(directory, "src/both")));
  it("is then looked up from the working directory", () => assert.equal(found("top"), join(directory, "top")));
  it("is made beside the .v file", () => assert.equal(found("new"), join(directory, "src/new")));
  it("may have its accents decomposed on disk", () => assert(fs.existsSync(found("é"))));
});
