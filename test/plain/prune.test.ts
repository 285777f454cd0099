import assert from "node:assert/strict";
import { it } from "node:test";
import { prune } from "../../engine/plain/prune";

const long = (name) => `(${name} ${"argument ".repeat(12)}x)`;
const keeping = (needed) => async (text) => (text.includes(needed) ? text : undefined);

it("blanks the parts that are not needed, inside those that are", async () =>
  assert.equal(
    await prune(`exact (law ${long("idle")}%cat (needed ${long("inner")} y))`, keeping("needed")),
    "exact (law _ (needed _ y))",
  ));

it("stops once the sentence fits on a line", async () =>
  assert.equal(
    await prune(`exact (law ${long("idle")} (a telling argument))`, keeping("law")),
    "exact (law _ (a telling argument))",
  ));

it("gives nothing if every part is needed", async () =>
  assert.equal(await prune(`exact (law ${long("needed")})`, keeping("needed")), undefined));
