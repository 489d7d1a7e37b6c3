import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { command, narration, press, settled, useBrowser } from "./harness.js";

const site = useBrowser();

async function choose(page, files) {
  const chooser = page.waitForEvent("filechooser");
  await press(page, "Open file…");
  await (await chooser).setFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })));
}

test("a pasted log opens at its first error, and is saved as a table", async (t) => {
  const page = await site.open(t);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "P1 sent <b> to P2 at time 1\r\nP2 received <b> from P1 at time 1\r\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await page.getByText("× 1 error.").waitFor();
  assert.match(await narration(page), /should be 2: max\(0, 1\) \+ 1 = 2.*Line 2: P2 received <b> from P1/s);
  await press(page, "More");
  const download = page.waitForEvent("download");
  await press(page, "CSV");
  assert.match(readFileSync(await (await download).path(), "utf8"), /^P2,receive,m1,,2,"\[1,1\]"/m);
});

test("the logs of several processes open as one run", async (t) => {
  const page = await site.open(t);
  await choose(page, { "a.log": 'a {"a":1}\nsends', "b.log": 'b {"a":1, "b":1}\nhears' });
  await page.getByText("Every stamp is right.").waitFor();
  await page.getByRole("img", { name: "Diagram of 2 processes, 2 events and 1 message" }).waitFor();
});

test("a long log shows that it is being opened", async (t) => {
  const log = execFileSync(command, ["convert", "-", "--to", "shiviz"], { input: "simulate mailboxes\nprocesses 8\nrounds 2000", maxBuffer: 1e8 });
  const page = await site.open(t);
  await page.evaluate(() => new MutationObserver(() => (window.wasBusy ||= !!document.querySelector("[role=progressbar].busy"))).observe(document.body, { childList: true, subtree: true }));
  await choose(page, { "long.log": log });
  await page.getByText("Every stamp is right.").waitFor();
  await settled(page);
  assert.ok(await page.evaluate(() => window.wasBusy));
});
