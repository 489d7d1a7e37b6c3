// Fails unless each page that it is given shows a working player. .ci/install runs it.
import { pathToFileURL } from "node:url";
import { launch, narration, press, settled } from "./harness.js";
import { widget } from "./host.js";

const browser = await launch();
for (const path of process.argv.slice(2)) {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(path).href);
  const player = (await page.locator("clock-lanes").count()) > 0 ? await widget(page) : page;
  await settled(player);
  const before = await narration(player);
  await press(player, "Step forward");
  if ((await narration(player)) === before) throw new Error(`${path} does not play`);
  await page.close();
}
await browser.close();
