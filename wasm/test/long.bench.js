// Prints what a long run costs beside a short one: a frame, a seek, and memory over an hour of playback.
import { countFrames, cpuClock, launch, median, serve, settled, withText } from "./harness.js";

const [server, browser] = [await serve(), await launch()];
const run = (rounds) => withText(`simulate mailboxes\nprocesses 4\nrounds ${rounds}`);

async function open(address, prepare = countFrames) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(prepare);
  await page.goto(`${server.url}#${address}&embed`);
  await settled(page);
  return { page, slider: page.getByRole("slider", { name: "Position" }), read: await cpuClock(page) };
}

for (const [rounds, at] of [[60, 100], [29500, 50000]]) {
  const { page, slider, read } = await open(`${run(rounds)}&at=${at}&clocks=vector&play`);
  const events = Number(await slider.getAttribute("max"));
  await page.waitForTimeout(3000);
  const start = await read();
  await page.waitForTimeout(12000);
  const end = await read();
  const seek = async (step) => {
    const before = await read();
    await slider.evaluate((input, value) => {
      if (value !== null) Object.assign(input, { value }).dispatchEvent(new Event("input", { bubbles: true }));
      return new Promise(requestAnimationFrame);
    }, step);
    return (await read()).milliseconds - before.milliseconds;
  };
  const [seeks, idle] = [[], []];
  for (let i = 1; i <= 40; i++) {
    seeks.push(await seek(Math.floor(((i * 0.618) % 1) * events)));
    idle.push(await seek(null));
  }
  const net = seeks.slice(5).map((time) => time - median(idle));
  console.log(`${events} events: ${((end.milliseconds - start.milliseconds) / (end.frames - start.frames)).toFixed(2)} ms of CPU a frame; a seek takes ${median(net).toFixed(1)} ms, and at worst ${Math.max(...net).toFixed(1)} ms`);
  await page.close();
}

/** Makes each frame seem a quarter of a second after the last, and keeps hold of the module's memory. */
function hurry() {
  const [request, instantiate] = [window.requestAnimationFrame, WebAssembly.instantiate];
  window.played = 0;
  window.requestAnimationFrame = (callback) => request(() => callback((window.played += 250)));
  WebAssembly.instantiate = async (...args) => (window.instance = await instantiate(...args));
}

const speed = 16;
const { page } = await open(`${run(60)}&clocks=both&play&loop&speed=${speed}`, hurry);
const session = await page.context().newCDPSession(page);
const samples = [];
for (const minutes of [15, 30, 45, 60]) {
  await page.waitForFunction((due) => window.played >= due, (minutes * 60_000) / speed, { timeout: 0, polling: 200 });
  await session.send("HeapProfiler.collectGarbage");
  const [{ usedSize }, { nodes }] = [await session.send("Runtime.getHeapUsage"), await session.send("Memory.getDOMCounters")];
  const module = await page.evaluate(() => window.instance.exports.mem.buffer.byteLength);
  samples.push(`${minutes} min: ${(module / 1e6).toFixed(1)} + ${(usedSize / 1e6).toFixed(1)} MB, ${nodes} nodes`);
}
console.log(`Looping playback, the module's memory + the script's: ${samples.join("; ")}`);
await browser.close();
server.stop();
