import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Locator } from "playwright-core";

const names = ["chromium", "chromium-browser", "google-chrome", "chrome"];

export function launchChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to its program.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Saves an operation down to its `last` row, less the curl command and the response's headers. */
export async function photograph(operation: Locator, last: Locator, path: string) {
  const page = operation.page();
  const hidden =
    ".curl-command, .response-col_description > div:has(.headerline), .response-col_description > div:last-child:not(.model-example)";
  await page.addStyleTag({ content: `${hidden} { display: none }` });
  await page.mouse.move(0, 0);
  const top = await operation.evaluate((element) => element.getBoundingClientRect().top + scrollY);
  const bottom = await last.evaluate((element) => element.getBoundingClientRect().bottom + scrollY);
  const clip = { x: 0, y: top - 10, width: page.viewportSize()!.width, height: bottom - top + 12 };
  await page.screenshot({ path, fullPage: true, clip });
}
