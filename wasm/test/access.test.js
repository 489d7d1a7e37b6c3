import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { narration, press, useBrowser, withText } from "./harness.js";
import { widget } from "./host.js";

const site = useBrowser();

async function audit(page, what) {
  if (!(await page.evaluate(() => window.axe))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false, rules: { "target-size": { enabled: true } } }));
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 160)}`), [], what);
  const overflowing = await page.evaluate(() => [document.documentElement, ...document.querySelectorAll(".card")].filter((e) => e.scrollWidth > e.clientWidth).length);
  assert.equal(overflowing, 0, `${what} scrolls sideways`);
}

/** Each mode: its address, and the buttons that lead through its screens. */
const modes = [
  ["lesson=mailboxes&at=9", "More", "Share and embed"],
  ["lesson=vectors&embed", "More"],
  ["lesson=vectors&predict&at=1", "Step forward", "Check", "Show me"],
  ["lesson=lamport-1978&explore&first=p1", "Cut", "More", "Order"],
  ["lesson=first-tick&draw", "Add process", "More"],
  [`${withText("A: a\noops")}&draw`],
  ["lesson=cristian&at=4", "More"],
  ["quiz=ntp&seed=1", "Hint"],
  ["quiz", "Exam"],
  ["quiz=order&level=2&seed=1&count=1", "More", "Show me", "Next", "Review 1"],
  ["quiz=stamps&seed=1&exam", "they are concurrent"],
  [withText("A: a\na -> b")],
];

for (const [colorScheme, width] of [["light", 1100], ["dark", 320]]) {
  test(`axe finds nothing in any mode: ${colorScheme}, ${width} px`, async (t) => {
    const page = await site.open(t, "", { colorScheme, viewport: { width, height: 700 } });
    for (const [address, ...buttons] of modes) {
      await page.evaluate((hash) => new Promise((resolve) => (addEventListener("hashchange", resolve), (location.hash = hash))), address);
      await audit(page, address);
      for (const button of buttons) {
        await press(page, button);
        await audit(page, `${address}, after ${button}`);
      }
    }
    await page.goto(`${site.url}course.html`);
    await page.locator("clock-lanes").first().scrollIntoViewIfNeeded();
    await widget(page);
    await audit(page, "the sample course");
  });
}

test("the keyboard walks along lanes and messages", async (t) => {
  const page = await site.open(t, "lesson=lamport-1978");
  // q1 sends to both p2 and r4, and M takes each in turn.
  for (const [key, event] of [["n", "p1"], ["m", "q2"], ["p", "q1"], ["m", "p2"], ["b", "q1"], ["m", "r4"], ["p", "r3"], ["b", "q4"], ["n", "q5"]]) {
    await page.keyboard.press(key);
    assert.match(await narration(page), new RegExp(` at ${event}\\.`), key);
  }
});

test("a screen reader gets a table of events and messages", async (t) => {
  const page = await site.open(t, "lesson=first-tick&at=3");
  const rows = await page.getByRole("table", { name: "Events and messages" }).getByRole("row").evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent).join("|")));
  assert.deepEqual(rows, ["Event|Process|Messages|Stamp", "a|A|none|1", "b|A|sends to c|2", "c|B|receives from b|3", "d|B|none|not yet"]);
});

test("labels in other scripts are drawn by the browser, not as boxes", async (t) => {
  const page = await site.open(t);
  const painted = async (name) => {
    await page.goto(`${site.url}#${withText(`title ${name}\n${name}: a`)}`);
    await page.getByRole("heading", { name }).waitFor();
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    return page.locator("canvas").screenshot();
  };
  // Boxes would make names of one length look the same.
  assert.notDeepEqual(await painted("客户"), await painted("服务"));
  assert.notDeepEqual(await painted("कमल"), await painted("नमक"));
});
