import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { command, narration, press, settled, useBrowser } from "./harness.js";

const site = useBrowser();
const editor = (page) => page.getByRole("textbox", { name: "Scenario text" });

test("Lamport's figure of 1978 is drawn with the pointer alone", async (t) => {
  const page = await site.open(t, "draw", { viewport: { width: 1280, height: 720 } });
  const stage = await page.locator("canvas").boundingBox();
  const at = (lane, column) => [stage.x + 110 + 62 * column, stage.y + stage.height / 2 + (lane - 1) * 150];
  const [P, Q, R] = [[0, 2, 4, 7].map((c) => at(0, c)), [0.5, 2, 3.2, 4.4, 5.6, 6.8, 8].map((c) => at(1, c)), [1, 2.5, 6, 7.5].map((c) => at(2, c))];
  for (const [from, to] of [[P[0], Q[1]], [Q[0], P[1]], [Q[0], R[3]], [Q[3], R[2]], [Q[4], P[3]], [R[1], Q[6]]]) {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await page.mouse.up();
  }
  for (const internal of [P[2], Q[2], Q[5], R[0]]) await page.mouse.click(...internal);

  const rows = await page.getByRole("table", { name: "Events and messages" }).locator("tbody tr").evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  const stampsOf = (process) => rows.filter((row) => row[1] === process).map((row) => row[3]).join(" ");
  assert.deepEqual(["P1", "P2", "P3"].map(stampsOf), ["1 2 3 6", "1 2 3 4 5 6 7", "1 2 5 6"]);

  const download = page.waitForEvent("download");
  await press(page, "Save");
  const saved = await download;
  assert.equal(saved.suggestedFilename(), "my-diagram.lanes");
  const { events } = JSON.parse(execFileSync(command, ["run", "-", "--json"], { input: readFileSync(await saved.path()) }));
  assert.deepEqual(["P1.4", "P2.7", "P3.4"].map((id) => events.find((event) => event.id === id).vector), [[4, 5, 0], [1, 7, 2], [1, 4, 4]]);
});

test("the text and the diagram follow each other, and a reload or a new window loses nothing", async (t) => {
  const page = await site.open(t, "draw");
  await editor(page).fill("# mine\nA: a\nB: b\n");
  await editor(page).pressSequentially("a -> x");
  assert.match(await narration(page), /^Line 4, column 6/);
  assert.equal(await page.locator(".editor mark").textContent(), "×  4");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("b");

  await page.getByLabel("Select").selectOption({ label: "a" });
  await page.getByRole("textbox", { name: "Name" }).fill("go");
  await page.keyboard.press("Enter");
  const renamed = "# mine\nA: go\nB: b\ngo -> b\n";
  assert.equal(await editor(page).inputValue(), renamed);
  await editor(page).press("Control+z");
  assert.equal(await editor(page).inputValue(), "# mine\nA: a\nB: b\na -> b");
  await press(page, "Redo");

  await page.waitForTimeout(500); // the address is written after a pause
  await page.reload();
  await settled(page);
  assert.equal(await editor(page).inputValue(), renamed);
  const later = await page.context().newPage();
  await page.close();
  await later.goto(site.url);
  await settled(later);
  await later.getByLabel("Lesson").selectOption({ label: "Drawing: Untitled, 2 events" });
  assert.equal(await editor(later).inputValue(), renamed);
});

test("a new drawing on a phone starts with its lanes' names in view", async (t) => {
  const page = await site.open(t, "", { viewport: { width: 360, height: 740 } });
  await page.getByLabel("Lesson").selectOption({ label: "New drawing" });
  await editor(page).waitFor();
  assert.ok((await page.locator("canvas").boundingBox()).y >= 0);
});
