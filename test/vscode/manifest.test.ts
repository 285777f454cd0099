import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { contributes } from "../../package.json";
import { ACTIONS } from "../../protocol/host";

describe("the extension's manifest", () => {
  it("puts every action of the editor in the palette", () => {
    const titles = new Map(contributes.commands.map(({ command, title }) => [command, title]));
    for (const [action, title] of Object.entries(ACTIONS))
      assert.equal(titles.get(`commutativeDiagrams.${action}`), title);
  });

  it("names only files that exist", () => {
    for (const [file] of JSON.stringify(contributes).matchAll(/media\/[\w/.-]+/g)) {
      assert(existsSync(join(packageRoot, file)), file);
    }
  });

  it("leaves .v files to the extensions that claim them", () =>
    assert(!contributes.languages.some(({ extensions }) => extensions?.includes(".v"))));
});
