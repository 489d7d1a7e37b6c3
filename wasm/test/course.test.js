import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { command, narration, press, root, settled, useBrowser } from "./harness.js";
import { host, pageWith, widget } from "./host.js";

const site = useBrowser();
const folder = mkdtempSync(join(tmpdir(), "clocklanes-"));
const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });
const installed = (path) => join(root, "wasm/node_modules", path);
const quiz = ["--kind", "vector", "--count", "2", "--seed", "9"];

function scorm(...flags) {
  run(command, "quiz", ...flags, "--format", "scorm", "--title", "Week <3> & 4", "-o", "quiz.zip");
  run("unzip", "-o", "quiz.zip");
  return readFileSync(join(folder, "index.html"), "utf8");
}

/** Starts an attempt, with scorm-again as the platform. */
async function launch(t, content, cmi) {
  const platform = pageWith(`<script src="/scorm12.js"></script>
    <script>window.API = new Scorm12API({ mastery_override: false, logLevel: 5 }); API.loadFromJSON(${JSON.stringify(cmi)}, "cmi");</script>
    <iframe src="/index.html" title="Quiz" width="900" height="700"></iframe>`);
  const server = await host(t, { pages: { "/lms.html": platform, "/index.html": content, "/scorm12.js": readFileSync(installed("scorm-again/dist/scorm12.js")) } });
  const page = await site.newPage(t);
  await page.goto(`${server.origin}/lms.html`);
  const frame = await widget(page);
  const answer = async (typed) => {
    await frame.getByRole("textbox").first().fill(typed);
    await frame.getByRole("button", { name: /^(Check|Submit)$/ }).click();
  };
  const leave = async () => {
    assert.equal(await frame.locator("#platform-note").count(), 0);
    await frame.goto("about:blank");
    const { finished, cmi: left } = await page.evaluate(() => ({ finished: window.API.isTerminated(), cmi: JSON.parse(JSON.stringify(window.API.cmi)) }));
    assert.ok(finished && left.suspend_data.length <= 4096 && !left.suspend_data.includes(cmi.core.student_id), left.suspend_data);
    return left;
  };
  return { frame, answer, leave };
}

const resumed = (left) => ({ suspend_data: left.suspend_data, core: { student_id: left.core.student_id, lesson_status: left.core.lesson_status, entry: "resume" } });

test("a SCORM package is seeded for its student, resumes, and reports the score", async (t) => {
  const content = scorm(...quiz, "--exam", "--pass", "80");
  const keys = JSON.parse(run(command, "quiz", ...quiz, "--json", "--name", "ada@example.org")).questions.flatMap((q) => q.blanks.map((blank) => String(blank.answer)));
  const first = await launch(t, content, { core: { student_id: "ada@example.org" } });
  for (const key of keys.slice(0, 4)) await first.answer(key);
  let left = await first.leave();
  assert.deepEqual([left.core.lesson_status, left.core.exit, left.core.score.raw], ["incomplete", "suspend", ""]);

  const second = await launch(t, content, resumed(left));
  await second.answer(keys[4]);
  await second.answer("99,99");
  assert.equal(await narration(second.frame), "You scored 5 of 6.");
  assert.equal(await second.frame.getByRole("button", { name: "Start again" }).count(), 0);
  left = await second.leave();
  assert.deepEqual([left.core.lesson_status, left.core.score.raw], ["passed", "83.33"]);
  assert.equal(left.core.exit, "");
});

test("wild answers to the longest quiz still resume within 4,096 characters", async (t) => {
  const content = scorm("--kind", "vector", "--level", "3", "--count", "30", "--seed", "9", "--exam");
  const first = await launch(t, content, { core: { student_id: "bo@example.org" } });
  const wild = Array(3).fill("-999999999999999").join();
  for (let i = 0; i < 85; i++) await first.answer(wild);
  const place = await first.frame.locator(".subtitle").textContent();
  const second = await launch(t, content, resumed(await first.leave()));
  assert.equal(await second.frame.locator(".subtitle").textContent(), place);
});

test("the manifest passes the SCORM schemas, and the package works with no platform", async (t) => {
  scorm(...quiz, "--pass", "50");
  const schemas = pathToFileURL(installed(".scorm-schemas"));
  writeFileSync(join(folder, "both.xsd"), `<schema xmlns="http://www.w3.org/2001/XMLSchema">
    <import namespace="http://www.imsproject.org/xsd/imscp_rootv1p1p2" schemaLocation="${schemas}/imscp_rootv1p1p2.xsd"/>
    <import namespace="http://www.adlnet.org/xsd/adlcp_rootv1p2" schemaLocation="${schemas}/adlcp_rootv1p2.xsd"/></schema>`);
  const validate = (name) => run("xmllint", "--nonet", "--noout", "--schema", "both.xsd", name);
  validate("imsmanifest.xml");
  writeFileSync(join(folder, "spoiled.xml"), readFileSync(join(folder, "imsmanifest.xml"), "utf8").replace("scormtype", "scormType"));
  assert.throws(() => validate("spoiled.xml"), /scormType/);

  const page = await site.newPage(t);
  await page.goto(pathToFileURL(join(folder, "index.html")).href);
  await settled(page);
  assert.match(await page.getByRole("alert").textContent(), /will not be reported/);
});

test("no diagram of a worksheet is split across pages, and each sheet starts one", async (t) => {
  const page = await site.newPage(t);
  for (const kind of ["mixed", "cut"]) {
    run(command, "quiz", "--format", "worksheet", "--kind", kind, "--level", "3", "--sheets", "3", "--count", "6", "--seed", "1", "-o", "w.html");
    for (const [file, format] of [["w.html", "A4"], ["w-keys.html", "Letter"]]) {
      await page.goto(pathToFileURL(join(folder, file)).href);
      await page.pdf({ path: join(folder, "w.pdf"), format });
      const pages = run("pdftotext", "-layout", "w.pdf", "-").split("\f");
      const lanes = (text) => text.match(/^\s*P[123](?= {2}|$)/gm)?.map((name) => name.trim()).join("") ?? "";
      for (const text of pages) assert.match(lanes(text), /^(P1P2P3)*$/);
      assert.equal(lanes(pages.join("\n")).length, 6 * (await page.locator("svg").count()));
      assert.equal(pages.filter((text) => text.trim().startsWith("Clocks in distributed systems")).length, 3);
    }
  }
});

test("a self-playing SVG moves inside an image, and stands still for reduced motion", async (t) => {
  run(command, "figure", "vectors", "--animate", "-o", "film.svg");
  const server = await host(t, { pages: { "/film.svg": readFileSync(join(folder, "film.svg")), "/readme.html": pageWith('<img src="film.svg" alt="">') } });
  const moving = await site.newPage(t, { reducedMotion: "no-preference" });
  await moving.goto(`${server.origin}/readme.html`);
  const before = await moving.screenshot();
  await moving.waitForTimeout(1500);
  assert.ok(!before.equals(await moving.screenshot()));
  const still = await site.newPage(t);
  await still.goto(`${server.origin}/film.svg`);
  assert.deepEqual([await still.locator(".still").isVisible(), await still.locator(".film").isVisible()], [true, false]);
});

test("the player saves its diagram as SVG and PNG", async (t) => {
  const page = await site.open(t, "lesson=vectors");
  await press(page, "More");
  const save = async (name) => {
    const download = page.waitForEvent("download");
    await press(page, name);
    return readFileSync(await (await download).path());
  };
  const svg = String(await save("SVG"));
  assert.match(svg, />\(4,5,5\)<\/text>/);
  assert.ok(Math.abs(PNG.sync.read(await save("PNG")).width - 2 * Number(svg.match(/ width="(\d+)"/)[1])) <= 1);
});
