/** The stories share one VS Code, which takes long to start. Each test begins in an empty window. */
import { after, afterEach, before, describe } from "node:test";
import { variables } from "../../engine/install/place";
import { temporaryDirectory, toolchain } from "../support/coq";
import { chase } from "./stories/chase";
import { editing } from "./stories/editing";
import { faults } from "./stories/faults";
import { pictures } from "./stories/pictures";
import { places } from "./stories/places";
import { plain } from "./stories/plain";
import { preview } from "./stories/preview";
import { proofs } from "./stories/proofs";
import { saving } from "./stories/saving";
import { scripts } from "./stories/scripts";
import { shorten } from "./stories/shorten";
import { strings } from "./stories/strings";
import { superseded } from "./stories/superseded";
import { external } from "./stories/external";
import { walkthrough } from "./stories/walkthrough";
import { Workbench } from "./workbench";

const code = new Workbench();
before(async () => {
  // Coq finds the checkout's plugin, as it would one from opam, so the extension builds none.
  const { COMDIAG_ENGINE, PATH, ...plugin } = variables(await toolchain());
  await code.start({
    files: { ".vscode/settings.json": "{}" },
    env: { ...plugin, COMDIAG_HOME: temporaryDirectory() },
  });
});
after(() => code.stop());

for (const [name, story] of Object.entries({
  proofs,
  strings,
  chase,
  editing,
  plain,
  superseded,
  shorten,
  preview,
  scripts,
  saving,
  places,
  pictures,
  external,
  faults,
  walkthrough,
})) {
  describe(`in VS Code: ${name}`, () => {
    afterEach(async (test) => {
      await code.screenshot(test.name.replace(/\W+/g, "-"));
      await code.clear();
      await code.isQuiet();
    });
    story(code);
  });
}
