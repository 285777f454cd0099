import { type Browser, chromium } from "playwright-core";
import { which } from "../../engine/install/programs";

/** The system's Chromium, with no window. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: which(["chromium", "chromium-browser", "google-chrome"]) });
}
