/** `npm run build [PART...]` */
import { PARTS, build } from "./lib/build";
import { main } from "./lib/script";

main((parts) => build(parts.length > 0 ? parts : PARTS));
