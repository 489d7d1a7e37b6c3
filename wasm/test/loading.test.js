import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { deflateRawSync, gzipSync } from "node:zlib";
import { bareFiles, gzippedSize, playerFiles } from "./bare.js";
import { command, narration, press, root, settled, useBrowser, withText } from "./harness.js";
import { host, pageWith, widget } from "./host.js";

const site = useBrowser();
const budget = 30_000;
const built = (name) => readFileSync(join(root, "dist/web", name));
const scenario = "title {{ Q&A }} </script> <b>\nA: a b\nB: c\n\nb -> c: 50% + more";

/** A server that holds the module back half way, until it is released. */
async function slowHost(t) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const intercept = async (path, response) => {
    if (!path.endsWith(".wasm")) return false;
    const module = built("clocklanes.wasm");
    response.write(module.subarray(0, module.length >> 1));
    await released;
    response.end(module.subarray(module.length >> 1));
    return true;
  };
  return { ...(await host(t, { intercept })), release };
}

const layoutOf = (page) => page.locator(".card, .stage, .bar").evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().toJSON()));
const shownStamp = (page, stamp) => page.locator(".preview:visible text").getByText(stamp, { exact: true }).first().waitFor();

test("a lesson can be read while the module loads, and nothing moves afterwards", async (t) => {
  for (const width of [360, 1280]) {
    const server = await slowHost(t);
    const page = await site.newPage(t, { viewport: { width, height: 740 } });
    await page.goto(`${server.site}index.html#lesson=vectors`);
    await shownStamp(page, "(4,5,5)");
    await page.waitForFunction(() => Math.abs(document.querySelector("progress").value - 0.5) < 0.01);
    assert.ok(await page.getByRole("button", { name: "Play" }).isDisabled());
    const before = await layoutOf(page);
    server.release();
    await settled(page);
    assert.deepEqual(await layoutOf(page), before);
    await press(page, "Step forward");
  }
});

test("what comes before the module is within 30 KB", () => {
  const size = (name) => gzipSync(built(name)).length;
  const largest = Math.max(...readdirSync(join(root, "dist/web/previews")).map((name) => size(`previews/${name}`)));
  const total = largest + size("index.html") + size("player.css") + size("player.js") + size("clocklanes.js");
  assert.ok(total <= budget, `${total} bytes`);
});

test("the whole download is within 1.4 times a bare Ebitengine app", () => {
  const ratio = gzippedSize(playerFiles()) / gzippedSize(bareFiles());
  assert.ok(ratio <= 1.4, `${ratio} times`);
});

test("a failed download says why, and can be tried again", async (t) => {
  let failures = 1;
  const server = await host(t, { intercept: (path, response) => path.endsWith(".wasm") && failures-- > 0 && response.writeHead(503).end() });
  const page = await site.newPage(t);
  await page.goto(`${server.site}index.html`);
  await page.getByText("could not be loaded: the server answered 503").waitFor();
  await settled(page, "error");
  await shownStamp(page, "4");
  await press(page, "Try again");
  await settled(page);
});

test("a preview in an address cannot bring scripts or requests", async (t) => {
  const server = await slowHost(t);
  const page = await site.newPage(t);
  const html = `<p onclick="window.ran=1" style="color:red">Hello</p><img src="/seen" onerror="window.ran=1"><svg><a href="/seen"><text>x</text></a></svg>`;
  await page.goto(`${server.site}index.html#preview=${deflateRawSync(html).toString("base64url")}`);
  await page.getByText("Hello").waitFor();
  assert.equal(await page.locator("main").innerHTML(), "<p>Hello</p><svg></svg>");
  assert.ok(!server.requests.includes("/seen"));
});

test("copied snippets show the diagram first, and then play", async (t) => {
  const author = await site.open(t, `${withText(scenario)}&at=end`, { permissions: ["clipboard-read", "clipboard-write"] });
  await press(author, "More");
  await press(author, "Share and embed");
  for (const button of ["Copy iframe", "Copy element"]) {
    const server = await slowHost(t);
    await author.getByRole("textbox", { name: "Site" }).fill(server.site);
    await press(author, button);
    const snippet = await author.evaluate(() => navigator.clipboard.readText());
    assert.ok(!snippet.includes("{{") && !snippet.includes("\n\n") && gzipSync(snippet).length < 8000);
    server.pages["/page.html"] = pageWith(snippet);
    const page = await site.newPage(t);
    await page.goto(`${server.origin}/page.html`);
    await shownStamp(page.locator("iframe").contentFrame(), "50% + more");
    server.release();
    const frame = await widget(page);
    assert.equal(await frame.getByRole("heading").textContent(), "{{ Q&A }} </script> <b>");
    assert.match(await narration(frame), /max\(0, 2\) \+ 1 = 3/);

    if (button === "Copy element") {
      const plain = await site.newPage(t, { javaScriptEnabled: false });
      await plain.goto(`${server.origin}/page.html`);
      assert.ok(await plain.getByRole("img", { name: /Q&A.*3 events/ }).isVisible());
    }
  }
  await press(author, "Copy command");
  assert.equal(await author.evaluate(() => navigator.clipboard.readText()), "clocklanes embed FILE --set at=3 -o page.html");
});

test("one file holds a lesson or a quiz, and works from disk with no network", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "clocklanes-"));
  writeFileSync(join(folder, "mine.lanes"), scenario);
  for (const [name, args, button, said] of [
    ["lesson.html", ["mine.lanes", "--set", "at=2"], "Step forward", /receives “50% \+ more”/],
    ["quiz.html", ["--quiz", "vector"], "Hint", /^Hint 1/],
  ]) {
    execFileSync(command, ["embed", ...args, "-o", name], { cwd: folder });
    const [readable] = readFileSync(join(folder, name), "utf8").split('id="module"');
    assert.ok(gzipSync(readable).length <= budget && readable.includes('class="picture preview'));
    const page = await site.newPage(t, { offline: true });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(`${pathToFileURL(join(folder, name))}#theme=dark`);
    await settled(page);
    await press(page, button);
    assert.match(await narration(page), said);
    assert.equal(requests.length, 1);
  }
});

test("the site works from disk, and shows its lesson without scripts", async (t) => {
  const page = await site.newPage(t);
  await page.goto(pathToFileURL(join(root, "dist/web/course.html")).href);
  await press(await widget(page), "Step forward");

  const plain = await site.newPage(t, { javaScriptEnabled: false });
  await plain.goto(`${site.url}#lesson=vectors&embed`);
  assert.deepEqual(await plain.locator("img:visible").evaluateAll((images) => images.map((image) => image.naturalWidth > 0 && image.alt)), ["Diagram: Vector clocks"]);
});

test("print gets the whole diagram as SVG, and no answers", async (t) => {
  for (const [address, expected] of [["lesson=different-rates", "100"], ["quiz=lamport&seed=1", "?"]]) {
    const page = await site.open(t, address);
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await page.emulateMedia({ media: "print" });
    const texts = await page.locator("text:visible").allTextContents();
    assert.ok(texts.includes(expected) && (expected !== "?" || !texts.includes("1")), texts.join(" "));
    assert.equal(await page.locator("canvas:visible, button:visible").count(), 0);
  }
});
