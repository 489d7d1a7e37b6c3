import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { command, narration, position, press, settled, useBrowser } from "./harness.js";

const site = useBrowser();
const keysOf = (...flags) => JSON.parse(execFileSync(command, ["quiz", "--json", ...flags])).questions;
const focused = (page) => page.evaluate(() => document.activeElement.getAttribute("aria-label") ?? document.activeElement.textContent);

async function tabTo(page, name, key = "Tab") {
  for (let i = 0; i < 40 && (await focused(page)) !== name; i++) await page.keyboard.press(key);
  assert.equal(await focused(page), name);
}

test("a quiz of every kind is set up and finished by keyboard alone", async (t) => {
  const page = await site.open(t);
  for (const name of ["Quiz", "Set"]) {
    await tabTo(page, name, name === "Set" ? "Shift+Tab" : "Tab");
    await page.keyboard.press("Enter");
  }
  await tabTo(page, "Name, seed or id");
  await page.keyboard.type("Ada Lovelace\n");

  let parts = 0;
  for (const { blanks = [], choices = [] } of keysOf("--name", "Ada Lovelace")) {
    for (const { answer } of blanks) await page.keyboard.type(Array.isArray(answer) ? `[${answer.join(", ")}]\n` : `${answer}\n`);
    if (blanks.length > 0) await page.keyboard.press("Enter");
    for (const { options, answer } of choices) {
      let at = 0;
      for (const option of answer) {
        await tabTo(page, option, options.indexOf(option) < at ? "Shift+Tab" : "Tab");
        await page.keyboard.press("Space");
        at = options.indexOf(option);
      }
      await tabTo(page, "Check");
      await page.keyboard.press("Enter");
      assert.match(await narration(page), /^Right\./);
      await page.keyboard.press("Enter");
    }
    parts += blanks.length + choices.length;
  }
  assert.equal(await narration(page), `You scored ${parts} of ${parts}.`);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Your answers" }).waitFor();
});

test("on a phone, a vector has number pads, takes a paste, and survives a reload", async (t) => {
  const page = await site.open(t, "quiz=vector&level=2", { viewport: { width: 360, height: 740 }, hasTouch: true });
  const [{ blanks }] = keysOf("--kind", "vector", "--level", "2", "--seed", await page.waitForURL(/seed=/).then(() => page.url().match(/seed=(\d+)/)[1]));
  assert.deepEqual(await page.getByRole("textbox").evaluateAll((boxes) => boxes.map((box) => box.inputMode)), Array(3).fill("numeric"));
  await page.getByRole("textbox", { name: "P2" }).tap();
  await page.keyboard.insertText(`(${blanks[0].answer.join(" ")})`);
  await page.getByRole("button", { name: "Check" }).tap();
  assert.match(await narration(page), /^Right\./);
  await page.reload();
  await page.getByText("part 2 of 6").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("a quiz works where storage is denied or damaged", async (t) => {
  for (const spoil of [
    () => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("denied") }),
    () => localStorage.setItem("clocklanes.progress", '\u0000{"broken'),
  ]) {
    const page = await site.newPage(t);
    await page.addInitScript(spoil);
    await page.goto(`${site.url}#quiz=lamport&seed=7`);
    await settled(page);
    await page.getByRole("textbox").fill("1");
    await press(page, "Check");
    await page.getByText("part 2 of 8").waitFor();
  }
});

test("playback waits for a prediction, and then goes on", async (t) => {
  const page = await site.open(t, "lesson=first-tick&speed=4");
  await press(page, "Predict");
  await press(page, "Play");
  await page.getByRole("textbox", { name: "Lamport stamp of c" }).waitFor();
  await page.keyboard.type("1\n");
  assert.match(await narration(page), /Not yet\. You counted along the lane/);
  await page.keyboard.type("3\n");
  assert.match(await narration(page), /^Right\. .*max\(0, 2\) \+ 1 = 3/);
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.equal(await position(page), 4);
});
