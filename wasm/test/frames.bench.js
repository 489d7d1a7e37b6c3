// Prints the main thread's time for a frame of playback: the app, the layout, the painter and the page's own work.
import { launch, serve, settled, withText } from "./harness.js";

/** Eight lanes of named events, in which two events in five send or receive. */
function scenario(columns) {
  const lanes = Array.from({ length: 8 }, (_, p) => p);
  const name = (p, k) => `${"abcdefgh"[p]}${k}`;
  const lines = lanes.map((p) => `P${p}: ${Array.from({ length: columns }, (_, k) => name(p, k)).join(" ")}`);
  for (let k = 0; k + 2 < columns; k++) {
    for (const p of lanes.filter((p) => (p + k) % 5 === 0)) lines.push(`${name(p, k)} -> ${name(p === 7 ? 6 : p + 1, k + 2)}`);
  }
  return lines.join("\n");
}

function timeFrames() {
  const request = window.requestAnimationFrame;
  window.frameTimes = [];
  window.requestAnimationFrame = (callback) =>
    request((now) => {
      const start = performance.now();
      callback(now);
      window.frameTimes.push(performance.now() - start);
    });
}

const [server, browser] = [await serve(), await launch()];
for (const clocks of ["lamport", "vector"]) {
  const page = await browser.newPage({ viewport: { width: clocks === "vector" ? 4200 : 1600, height: 960 } });
  await page.addInitScript(timeFrames);
  await page.goto(`${server.url}#${withText(scenario(25))}&at=170&clocks=${clocks}&embed`);
  await settled(page);
  if (await page.locator(".scrolls-x, .scrolls-y").count()) throw new Error("not all of the events are visible");
  await page.keyboard.press("Space");
  await page.waitForTimeout(3000);
  await page.evaluate(() => (window.frameTimes = []));
  await page.waitForTimeout(15000);
  const times = (await page.evaluate(() => window.frameTimes)).sort((a, b) => a - b);
  const at = (share) => times[Math.floor(share * times.length)].toFixed(1);
  const mean = (times.reduce((a, b) => a + b) / times.length).toFixed(2);
  console.log(`200 visible events, ${clocks}: mean ${mean} ms a frame, median ${at(0.5)}, 95th percentile ${at(0.95)} (${times.length} frames)`);
  await page.close();
}
await browser.close();
server.stop();
