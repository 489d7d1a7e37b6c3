// Prints the main thread's CPU time for a frame of playback, and for an edit: the app, the layout, the painter and the page's own work.
import { countFrames, cpuClock, launch, serve, settled, withText } from "./harness.js";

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

const [server, browser] = [await serve(), await launch()];
for (const clocks of ["lamport", "vector"]) {
  const page = await browser.newPage({ viewport: { width: clocks === "vector" ? 4200 : 1600, height: 960 } });
  await page.addInitScript(countFrames);
  await page.goto(`${server.url}#${withText(scenario(25))}&at=170&clocks=${clocks}&embed`);
  await settled(page);
  if (await page.locator(".scrolls-x, .scrolls-y").count()) throw new Error("not all of the events are visible");
  await page.keyboard.press("Space");
  await page.waitForTimeout(3000);
  const read = await cpuClock(page);
  const start = await read();
  await page.waitForTimeout(15000);
  const end = await read();
  const frames = end.frames - start.frames;
  console.log(`200 visible events, ${clocks}: ${((end.milliseconds - start.milliseconds) / frames).toFixed(2)} ms of CPU a frame (${frames} frames)`);
  await page.close();
}

// Each edit removes an event in the middle, or undoes that, and is followed through to its frame.
const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, reducedMotion: "reduce" });
await page.goto(`${server.url}#${withText(scenario(25))}&draw`);
await settled(page);
const read = await cpuClock(page);
const costOf = async (key) => {
  const start = await read();
  await page.evaluate((name) => {
    document.querySelector(`[data-key=${name}]`)?.click();
    return new Promise(requestAnimationFrame);
  }, key);
  return (await read()).milliseconds - start.milliseconds;
};
const rounds = 30;
let [spent, harness] = [0, 0];
for (let round = -5; round < rounds; round++) {
  await page.getByLabel("Select").selectOption({ label: "c3" });
  await costOf("nothing"); // lets the selection paint
  const [edits, idle] = [(await costOf("remove")) + (await costOf("undo")), await costOf("nothing")];
  if (round >= 0) [spent, harness] = [spent + edits / 2, harness + idle];
}
const [gross, overhead] = [spent / rounds, harness / rounds];
console.log(`An edit to 200 events, with its repaint: ${gross.toFixed(1)} ms of CPU, of which ${overhead.toFixed(1)} ms is the benchmark's own`);

await browser.close();
server.stop();
