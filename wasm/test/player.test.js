import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { command, narration, pixelsOf, position, press, serve, settled, useBrowser, withText } from "./harness.js";

const site = useBrowser();
const orange = 0xb44608;

test("steps through a lesson, painted by Ebitengine", async (t) => {
  const page = await site.open(t, "lesson=receive-jumps");
  assert.equal(await page.locator("html").getAttribute("data-painter"), "ebitengine");
  assert.equal(await position(page), 0);
  const before = await pixelsOf(page.locator("canvas"), orange);
  for (let i = 0; i < 11; i++) await press(page, "Step forward");
  await press(page, "Step back");
  assert.match(await narration(page), /^P2 receives from P1 at h\. .* max\(2, 4\) \+ 1 = 5\. P2 never uses/);
  assert.ok(before > 500 && (await pixelsOf(page.locator("canvas"), orange)) > before + 2000, "the past and the callout are painted");
  await press(page, "Vector");
  assert.match(await narration(page), /= \(4,3,0\)/);
  await press(page, "More");
  assert.match(await page.getByRole("group", { name: "Clocks now" }).innerText(), /P3\s+\(0,2,3\)/);
});

test("plays to the end and stops", async (t) => {
  const page = await site.open(t, "lesson=first-tick&speed=4", { reducedMotion: "no-preference" });
  await press(page, "Play");
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.equal(await position(page), 4);
});

test("keys work at once, after a click too, and Tab gets out", async (t) => {
  const page = await site.open(t, "lesson=receive-jumps");
  for (const [key, step] of Object.entries({ ArrowRight: 1, PageDown: 2, End: 13, PageUp: 12, ArrowLeft: 11, Home: 0 })) {
    await page.keyboard.press(key);
    assert.equal(await position(page), step, key);
  }
  await press(page, "Step forward");
  await page.keyboard.press("Space");
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await page.keyboard.press("Space");
  await page.getByRole("slider").fill("5");
  await page.keyboard.press("PageDown");
  assert.equal(await position(page), 6);

  await page.getByRole("img").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  assert.equal(await position(page), 5, "Space presses the button that Tab reached");
});

test("a seed gives the run that the command line gives, and a reload keeps it", async (t) => {
  const page = await site.open(t);
  await press(page, "New random run");
  await page.getByRole("textbox", { name: "Seed" }).fill("18446744073709551615");
  await page.keyboard.press("Enter");
  await page.getByRole("img").press("End");
  await page.waitForURL(/seed=18446744073709551615.*at=/);
  await page.reload();
  await settled(page);
  await press(page, "Both");
  await press(page, "More");
  const log = await page.getByRole("group", { name: "Log" }).locator("tbody tr").allInnerTexts();
  const shown = log.map((row) => row.split("\t")).filter(([id]) => id).map(([id, , lamport, vector]) => `${id} ${lamport} ${vector}`);
  const { events } = JSON.parse(execFileSync(command, ["run", "mailboxes", "--seed", "18446744073709551615", "--json"]));
  assert.deepEqual(shown.reverse(), events.map((e) => `${e.id} ${e.lamport} (${e.vector})`));
});

test("the picker and the address change the lesson", async (t) => {
  const page = await site.open(t);
  await page.getByLabel("Lesson").selectOption("vectors");
  assert.equal(await page.getByRole("heading", { level: 1 }).textContent(), "Vector clocks");
  await page.getByLabel("Lesson").press("PageUp");
  assert.equal(await page.getByLabel("Lesson").inputValue(), "vectors", "a remote's key at the start does not operate the menu");
  await page.goto(`${site.url}#lesson=lamport-1978&at=end&embed`);
  await page.getByRole("heading", { name: "Lamport's own figure" }).waitFor();
  assert.equal(await position(page), 15);
  assert.equal(await page.getByLabel("Lesson").count(), 0);
});

test("bad input is explained where the diagram would be", async (t) => {
  for (const [address, message] of [
    [withText("A: send\nsned -> A"), /scenario:2:1: .*did you mean "send"\?/],
    [withText("A: 200001 events"), /limit of 200,000 events in a browser/],
    ["src=missing.lanes", /missing\.lanes: the server answered 404/],
  ]) {
    const page = await site.open(t, address, { state: "error" });
    assert.match(await page.getByRole("alert").innerText(), message);
  }
});

test("serves an instructor's file, and opens another from disk", async (t) => {
  const path = join(mkdtempSync(join(tmpdir(), "clocklanes-")), "week #3 & 50%.lanes");
  writeFileSync(path, "A: a b");
  const server = await serve(path);
  t.after(server.stop);
  const page = await site.newPage(t);
  await page.goto(server.url);
  await page.getByRole("heading", { name: "week #3 & 50%.lanes" }).waitFor();
  await settled(page);

  const chooser = page.waitForEvent("filechooser");
  await press(page, "Open file…");
  await (await chooser).setFiles({ name: "x.lanes", mimeType: "text/plain", buffer: Buffer.from("\ufefftitle <b>Mine</b>\r\nA: a", "utf16le") });
  await page.getByRole("heading", { name: "<b>Mine</b>" }).waitFor();
});

test("is sharp at any pixel ratio and follows the system's theme", async (t) => {
  for (const deviceScaleFactor of [1.5, 3]) {
    const page = await site.open(t, "", { deviceScaleFactor, colorScheme: "dark", viewport: { width: 360, height: 700 } });
    const [pixels, css] = await page.locator("canvas").evaluate((canvas) => [canvas.width, canvas.parentElement.clientWidth]);
    assert.equal(pixels, Math.round(css * deviceScaleFactor));
    assert.ok((await pixelsOf(page.locator("canvas"), 0x6db8f7)) > 500, "the dark theme's blue is painted");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});

test("the controls do not move as the narration changes", async (t) => {
  const page = await site.open(t, "lesson=lamport-limits", { viewport: { width: 360, height: 800 } });
  const button = page.getByRole("button", { name: "Step forward" });
  const first = await button.boundingBox();
  for (let i = 0; i < 12; i++) {
    await button.click();
    assert.deepEqual(await button.boundingBox(), first);
  }
});

test("Back returns to the last lesson at its step, and not to each step", async (t) => {
  const page = await site.open(t, "lesson=vectors");
  await press(page, "Step forward");
  await page.waitForURL(/at=1/);
  await press(page, "Step forward");
  await page.waitForURL(/at=2/);
  const length = await page.evaluate(() => history.length);
  await press(page, "Quiz");
  await page.waitForURL(/#quiz/);
  assert.equal(await page.evaluate(() => history.length), length + 1);
  await page.goBack();
  await page.getByRole("heading", { name: "Vector clocks" }).waitFor();
  assert.equal(await position(page), 2);
});

test("playback writes the address when it stops, and not at each step", async (t) => {
  const page = await site.open(t, withText("A: a b c d e f"), { reducedMotion: "no-preference" });
  const written = [];
  page.on("framenavigated", () => written.push(page.url()));
  await press(page, "Play");
  await page.waitForURL(/at=6/);
  assert.ok(written.length <= 2, written.join("\n"));
});

test("Back returns to the step at which a playing lesson was left", async (t) => {
  const page = await site.open(t, "lesson=vectors", { reducedMotion: "no-preference" });
  await press(page, "Play");
  await page.waitForFunction(() => document.querySelector("[type=range]").value >= 4);
  await page.getByLabel("Lesson").selectOption("first-tick");
  await page.waitForURL(/first-tick/);
  await page.goBack();
  assert.ok(Number(page.url().match(/lesson=vectors.*at=(\d+)/)[1]) >= 4, page.url());
});
