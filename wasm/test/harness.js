import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(root, "bin", "clocklanes");

export function launch(...flags) {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? found,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", ...flags],
  });
}

/** Starts the real server on a free port. */
export async function serve(...args) {
  const server = spawn(command, ["serve", ...args, "--addr", "127.0.0.1:0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [banner] = await once(server.stdout, "data");
  return { url: String(banner).match(/http:\S+/)[0], stop: () => server.kill() };
}

export const settled = (page, state = "ready") => page.locator(`html[data-state=${state}]`).waitFor({ state: "attached" });
export const narration = (page) => page.getByRole("status").first().textContent();
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const position = async (page) => Number(await page.getByRole("slider", { name: "Position" }).inputValue());
export const withText = (text) => `text=${encodeURIComponent(text)}`;

/** One browser and one server for a file of tests. A page that throws fails its test. */
export function useBrowser(...flags) {
  const shared = {
    async newPage(t, options = {}) {
      const context = await shared.browser.newContext({ viewport: { width: 1000, height: 800 }, reducedMotion: "reduce", ...options });
      const page = await context.newPage();
      const errors = [];
      page.on("pageerror", (error) => errors.push(error));
      t.after(async () => {
        await context.close();
        if (errors.length > 0) throw errors[0];
      });
      return page;
    },
    async open(t, address = "", { state, ...options } = {}) {
      const page = await shared.newPage(t, options);
      await page.goto(`${shared.url}#${address}`);
      await settled(page, state);
      return page;
    },
  };
  before(async () => Object.assign(shared, await serve(), { browser: await launch(...flags) }));
  after(async () => {
    shared.stop();
    await shared.browser.close();
  });
  return shared;
}

/** Counts the pixels of an element that are close to a colour, as they appear on screen. */
export async function pixelsOf(locator, colour) {
  await locator.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const { data } = PNG.sync.read(await locator.screenshot());
  const wanted = [colour >> 16, (colour >> 8) & 255, colour & 255];
  let count = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (wanted.every((channel, c) => Math.abs(data[i + c] - channel) < 6)) count++;
  }
  return count;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function countFrames() {
  const request = window.requestAnimationFrame;
  window.frameCount = 0;
  window.requestAnimationFrame = (callback) => (window.frameCount++, request(callback));
}

/** Thread time leaves out the waiting that software rendering causes on a small machine. */
export async function cpuClock(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const seconds = metrics.find(({ name }) => name === "TaskDuration").value;
    return { milliseconds: 1000 * seconds, frames: await page.evaluate(() => window.frameCount) };
  };
}
