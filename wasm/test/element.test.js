import assert from "node:assert/strict";
import { test } from "node:test";
import { narration, position, press, useBrowser } from "./harness.js";
import { host, pageWith, widget } from "./host.js";

const site = useBrowser();

async function openWith(t, body, options) {
  const server = await host(t, options);
  server.pages["/page.html"] = pageWith(`<script src="${server.site}clocklanes.js"></script>${body}`);
  const page = await site.newPage(t);
  await page.addInitScript(() => {
    window.heard = [];
    for (const name of ["ready", "step", "answer", "complete", "error"]) {
      document.addEventListener(name, (event) => event.detail && window.heard.push([name, event.detail]), true);
    }
  });
  await page.goto(`${server.origin}/page.html`);
  return { page, server, element: page.locator("clock-lanes").first() };
}

const heard = (page, count) => page.waitForFunction((n) => window.heard.length >= n && window.heard, count).then((list) => list.jsonValue());

test("takes a scenario as its text, and has methods and events", async (t) => {
  const { page, element } = await openWith(t, "<clock-lanes>\n  A: a\n  B: b\n  a -> b: 1 + 1 &amp; more\n</clock-lanes>");
  await element.evaluate((lanes) => (lanes.stepForward(), lanes.stepForward(), lanes.stepBack()));
  const at = (step) => ({ step, steps: 2 });
  assert.deepEqual(await heard(page, 5), [["ready", at(0)], ["step", at(1)], ["step", at(2)], ["complete", at(2)], ["step", at(1)]]);
  assert.match(await narration(await widget(page)), /sends “1 \+ 1 & more”/);
  await element.evaluate((lanes) => lanes.play());
  await page.waitForFunction(() => document.querySelector("clock-lanes").step === 2);
});

test("follows its attributes, sizes itself, and cleans up", async (t) => {
  const { page, element } = await openWith(t, `<clock-lanes lesson="first-tick" at="3"></clock-lanes>`);
  const frame = await widget(page);
  const fits = () => frame.waitForFunction(() => document.querySelector(".card").scrollHeight <= innerHeight && document.querySelector(".stage").clientHeight >= 180);
  await fits();
  const { height } = await element.boundingBox();

  await element.evaluate((lanes) => lanes.setAttribute("clocks", "vector"));
  await frame.getByRole("status").getByText("= (2,1)").waitFor();
  await element.evaluate((lanes) => (lanes.setAttribute("lesson", "vectors"), lanes.setAttribute("at", "end")));
  await frame.getByRole("heading", { name: "Vector clocks" }).waitFor();
  assert.equal(await position(frame), 14);
  await page.waitForFunction((before) => document.querySelector("clock-lanes").offsetHeight > before + 50, height);
  await fits();

  await element.evaluate((lanes) => lanes.setAttribute("lesson", "nope"));
  assert.match((await heard(page, 3))[2][1].message, /no lesson named "nope"/);
  await element.evaluate((lanes) => (window.kept = lanes).remove());
  assert.equal(page.frames().length, 1);
  assert.equal(await page.evaluate(() => window.kept.shadowRoot.querySelector("iframe")), null);
});

test("after a failed download, it shows what it was last asked for", async (t) => {
  let failures = 1;
  const intercept = (path, response) => path.endsWith(".wasm") && failures-- > 0 && response.writeHead(503).end();
  const { page, element } = await openWith(t, `<clock-lanes lesson="vectors"></clock-lanes>`, { intercept, pages: { "/a.lanes": "A: a b c" } });
  await heard(page, 1);
  await element.evaluate((lanes) => (lanes.removeAttribute("lesson"), lanes.setAttribute("src", "a.lanes"), lanes.seek(2)));
  await press(element.locator("iframe").contentFrame(), "Try again");
  await page.waitForFunction(() => document.querySelector("clock-lanes").step === 2 && document.querySelector("clock-lanes").steps === 3);
});

test("a change of theme keeps the student's choices, and the player's letters stay in the player", async (t) => {
  const { page, element } = await openWith(t, `<clock-lanes lesson="first-tick"></clock-lanes><script>keys = []; onkeydown = (e) => keys.push(e.key)</script>`);
  const frame = await widget(page);
  await press(frame, "Both");
  for (const key of ["p", "q"]) await page.keyboard.press(key);
  await element.evaluate((lanes) => lanes.setAttribute("theme", "dark"));
  await frame.locator("[data-theme=dark]").getByRole("button", { name: "Both", pressed: true }).waitFor();
  assert.deepEqual(await page.evaluate(() => window.keys), ["q"]);
});

test("a quiz reports answers and its score", async (t) => {
  const { page } = await openWith(t, `<clock-lanes quiz="wrong-stamp" count="1" seed="3"></clock-lanes>`);
  await press(await widget(page), "Show me");
  const [, [, answer], complete] = await heard(page, 3);
  assert.deepEqual({ ...answer, id: answer.id.slice(0, 16) }, { id: "v1-wrong-stamp-1", part: 1, answer: null, correct: false, mistake: null });
  assert.deepEqual(complete, ["complete", { score: 0, total: 1 }]);
});

test("works from another origin, with a file that only the page may read", async (t) => {
  const course = await host(t, { pages: { "/mine.lanes": "title Mine\nA: a" } });
  course.pages["/page.html"] = pageWith(`<script src="${(await host(t)).site}clocklanes.js"></script><clock-lanes src="mine.lanes"></clock-lanes>`);
  const page = await site.newPage(t);
  await page.goto(`${course.origin}/page.html`);
  await (await widget(page)).getByRole("heading", { name: "Mine" }).waitFor();
});

test("each side ignores messages from other windows", async (t) => {
  const { page } = await openWith(t, `<clock-lanes lesson="first-tick"></clock-lanes><iframe title="other" srcdoc="other"></iframe>`);
  await heard(page, 1);
  const [player, other] = ["clock-lanes", ""].map((name) => page.mainFrame().childFrames().find((frame) => frame.name() === name));
  await other.evaluate(() => {
    parent.postMessage({ clocklanes: "event", name: "complete", detail: { score: 99 } }, "*");
    parent.document.querySelector("clock-lanes").shadowRoot.querySelector("iframe").contentWindow.postMessage({ clocklanes: "command", name: "seek", value: "end" }, "*");
  });
  await press(player, "Step forward");
  assert.deepEqual((await heard(page, 2)).slice(1), [["step", { step: 1, steps: 4 }]]);
});

test("a module handed over by the page is used only if it is the real one", async (t) => {
  const server = await host(t);
  server.pages["/page.html"] = pageWith(`<iframe name="clock-lanes" width="700" height="500" src="${server.site}index.html#embed"></iframe><script>
    const empty = new Blob([new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0])]);
    onmessage = ({ data, source }) => data.clocklanes === "need-module" && source.postMessage({ clocklanes: "module", bytes: empty }, "*");</script>`);
  const page = await site.newPage(t);
  await page.goto(`${server.origin}/page.html`);
  await widget(page);
  assert.ok(server.requests.some((path) => path.endsWith(".wasm")));
});

test("twenty widgets load lazily from one download, and keep their state", async (t) => {
  const { page, server } = await openWith(t, `<clock-lanes lesson="first-tick"></clock-lanes><div style="height:900px"></div>`.repeat(20));
  const first = await widget(page);
  await press(first, "Step forward");
  assert.equal(page.frames().length, 2);
  for (let i = 1; i < 20; i++) {
    await page.locator("clock-lanes").nth(i).scrollIntoViewIfNeeded();
    await page.locator("clock-lanes").nth(i).locator("iframe").contentFrame().locator("[data-state=ready][data-painter=ebitengine]").waitFor({ state: "attached" });
  }
  assert.ok(page.frames().length <= 8, `${page.frames().length} frames are alive`);
  assert.equal(server.requests.filter((path) => /\.wasm|module\.js/.test(path)).length, 1);
  await page.evaluate(() => scrollTo(0, 0));
  await press(first, "Step forward");
  assert.equal(await position(first), 2);
});

test("works in a reveal.js deck, which keeps its keys", async (t) => {
  const { page } = await openWith(t, `<link rel="stylesheet" href="/reveal/reveal.css"><script src="/reveal/reveal.js"></script>
    <div class="reveal"><div class="slides"><section>One</section><section><clock-lanes lesson="first-tick"></clock-lanes></section><section>Three</section></div></div>
    <script>Reveal.initialize({ transition: "none" })</script>`);
  const onSlide = (n) => page.waitForFunction((h) => window.Reveal.isReady() && window.Reveal.getIndices().h === h, n);
  await onSlide(0);
  await page.keyboard.press("PageDown");
  await onSlide(1);
  const frame = await widget(page);
  await press(frame, "Step forward");
  for (let i = 0; i < 3; i++) await page.keyboard.press("PageDown");
  assert.equal(await position(frame), 4);
  await onSlide(1);
  await page.keyboard.press("PageDown");
  await onSlide(2);
});
