import assert from "node:assert/strict";
import { test } from "node:test";
import { launch, narration, pixelsOf, position, press, settled, useBrowser } from "./harness.js";
import { host, pageWith, widget } from "./host.js";

const site = useBrowser();
const orange = 0xb44608;

async function framed(t, address, { attributes = "", headers, ...options } = {}) {
  const server = await host(t, { headers });
  server.pages["/page.html"] = pageWith(`<input id="before"><iframe title="Lanes" width="340" height="560" ${attributes}
    src="${server.site}index.html#${address}&embed"></iframe><input id="after">${"<p>More text</p>".repeat(150)}`);
  const page = await site.newPage(t, options);
  return { page, go: () => page.goto(`${server.origin}/page.html`).then(() => widget(page)) };
}

test("it takes no focus, traps no Tab, and tells Canvas its height", async (t) => {
  const { page, go } = await framed(t, "quiz=lamport&seed=1");
  await page.addInitScript(() => {
    addEventListener("DOMContentLoaded", () => document.getElementById("before")?.focus());
    addEventListener("message", ({ data }) => data.subject === "lti.frameResize" && (window.wanted = data.height));
  });
  await go();
  const focused = () => page.evaluate(() => document.activeElement.id);
  assert.equal(await focused(), "before");
  for (let i = 0; i < 12 && (await focused()) !== "after"; i++) await page.keyboard.press("Tab");
  assert.equal(await focused(), "after");
  assert.ok((await page.evaluate(() => window.wanted)) > 560);
});

test("the wheel and a finger scroll the page, and a tap picks an event", async (t) => {
  const { page, go } = await framed(t, "lesson=different-rates", { hasTouch: true });
  const frame = await go();
  const box = await frame.locator("canvas").boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, 100);
  await page.waitForFunction(() => scrollY === 100);
  await page.evaluate(() => scrollTo(0, 0));
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
  for (let moved = 20; moved <= 120; moved += 20) await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x, y: y - moved }] });
  await page.waitForFunction(() => scrollY > 50);
  await session.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
  await page.evaluate(() => scrollTo(0, 0));
  await frame.getByRole("img").tap();
  assert.match(await narration(frame), /^P2 /);
});

test("paused or off screen, it is never woken", async (t) => {
  const { page, go } = await framed(t, "lesson=different-rates&loop", { reducedMotion: "no-preference" });
  await page.addInitScript(() => {
    window.wakeUps = 0;
    for (const name of ["requestAnimationFrame", "setTimeout", "setInterval"]) {
      const original = window[name];
      window[name] = (callback, ...rest) => original((...args) => (window.wakeUps++, callback(...args)), ...rest);
    }
  });
  const frame = await go();
  const wakeUpsInASecond = async () => {
    await page.waitForTimeout(1500);
    await frame.evaluate(() => (window.wakeUps = 0));
    await page.waitForTimeout(1000);
    return frame.evaluate(() => window.wakeUps);
  };
  await press(frame, "Step forward");
  assert.equal(await wakeUpsInASecond(), 0, "paused");
  await press(frame, "Play");
  assert.ok((await wakeUpsInASecond()) > 0, "playing");
  await page.evaluate(() => scrollTo(0, 3000));
  assert.equal(await wakeUpsInASecond(), 0, "off screen");
});

test("it works sandboxed with no CORS header, and where gamepads are forbidden", async (t) => {
  const { go } = await framed(t, "quiz=lamport&seed=1", { attributes: `sandbox="allow-scripts" allow="gamepad 'none'"` });
  const frame = await go();
  await frame.getByRole("textbox").fill("1");
  await press(frame, "Check");
  assert.match(await narration(frame), /^Right/);
  await press(frame, "More");
  await frame.getByText("Progress cannot be saved here").waitFor();
});

test("the sample course works under a strict content security policy", async (t) => {
  const server = await host(t, { headers: { "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" } });
  const page = await site.newPage(t);
  const complaints = [];
  page.on("console", (message) => /Content.Security/.test(message.text()) && complaints.push(message.text()));
  page.on("request", (request) => request.url().startsWith(server.origin) || complaints.push(request.url()));
  await page.goto(`${server.site}course.html`);
  for (const element of await page.locator("clock-lanes").all()) {
    await element.scrollIntoViewIfNeeded();
    await element.locator("iframe").contentFrame().locator("[data-state=ready][data-painter=ebitengine]").waitFor({ state: "attached" });
  }
  await press(await widget(page), "More");
  assert.deepEqual(complaints, []);
});

async function stepsAsSVG(page) {
  await page.locator("html[data-painter=svg][data-state=ready]").waitFor({ state: "attached" });
  await page.keyboard.press("End");
  await page.setViewportSize({ width: 900, height: 700 });
  await page.locator(".surface text", { hasText: "max(0, 2) + 1 = 3" }).waitFor({ state: "detached" });
  await press(page, "Step back");
  await page.locator(".surface text", { hasText: "max(0, 2) + 1 = 3" }).waitFor();
  assert.ok((await pixelsOf(page.locator(".surface"), orange)) > 2000);
  assert.equal(await position(page), 3);
}

test("after a lost context it goes on as SVG, with no reload", async (t) => {
  const page = await site.open(t);
  await page.evaluate(() => {
    window.sameDocument = true;
    document.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context").loseContext();
  });
  await stepsAsSVG(page);
  assert.ok(await page.evaluate(() => window.sameDocument));
});

test("without WebGL it paints SVG", async (t) => {
  const browser = await launch("--disable-3d-apis");
  t.after(() => browser.close());
  const page = await browser.newPage({ reducedMotion: "reduce" });
  await page.goto(site.url);
  await settled(page);
  await stepsAsSVG(page);
});
