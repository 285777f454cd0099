/** `npm run build [PART...]` */
import { PARTS, build } from "./lib/build";
import { TO_BUILD, ensurePackages } from "./lib/packages";
import { main } from "./lib/script";

main(async (args) => {
  const parts = args.length > 0 ? args : PARTS;
  if (parts.includes("plugin")) await ensurePackages(TO_BUILD);
  await build(parts);
});
