/** @import {App} from "./bridge.js" */
import { reasonOf } from "./download.js";
import { inElement, isFramed, pageAddress, reportHeight, tellParent } from "./guest.js";
import { obtainModule } from "./module.js";
import { Player } from "./player.js";
import { showPreview } from "./preview.js";
import { Runtime } from "./runtime.js";
import { loadStored, saveStored } from "./storage.js";
import { drawText, measureText } from "./text.js";

const main = /** @type {HTMLElement} */ (document.getElementById("app"));
const loader = /** @type {HTMLElement} */ (document.getElementById("loader"));
const [progressLabel, failure, retry] = /** @type {Iterable<HTMLElement>} */ (loader.children);

/**
 * @param {string} message Empty while loading.
 * @param {() => void} [again]
 */
function showLoader(message, again) {
  document.documentElement.dataset.state = message ? "error" : "loading";
  loader.hidden = false;
  progressLabel.hidden = message !== "";
  failure.textContent = message;
  retry.hidden = !again;
  retry.onclick = again ?? null;
  if (message) tellParent({ clocklanes: "failed", reason: message });
}

async function loadPlayer() {
  showLoader("");
  try {
    const bytes = await obtainModule((share) => progressLabel.querySelector("progress")?.setAttribute("value", String(share)));
    await startPlayer(await WebAssembly.compile(bytes));
    loader.hidden = true;
  } catch (error) {
    showLoader(`The player could not be loaded: ${reasonOf(error)}.`, loadPlayer);
  }
}

/** @param {WebAssembly.Module} module */
async function startPlayer(module) {
  const runtime = new Runtime();
  /** @type {{app?: App, player?: Player}} */
  const running = {};
  const host = {
    site: location.protocol.startsWith("http") && !document.getElementById("module") ? new URL(".", location.href).href : "",
    connect: (/** @type {App} */ app) => (running.app = app),
    painted: () => running.player?.surface.painted(),
    painterFailed: () => queueMicrotask(() => running.player?.surface.useSVG()),
    measureText,
    drawText,
    loadStored,
    saveStored,
  };
  await runtime.start(module, host, () => showLoader("The player has stopped because of a fault of its own.", () => location.reload()));
  if (!running.app) throw new Error("the module did not start");
  running.player = new Player(main, running.app, runtime);
  running.player.surface.fit();
  running.app.startPainting();
}

/** A frame that nobody has scrolled to costs no download. */
function onceSeen() {
  return new Promise((resolve) => {
    if (!isFramed || inElement) return resolve(true); // the element makes its frame only when that is near
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      resolve(true);
    });
    observer.observe(document.documentElement);
  });
}

async function boot() {
  const html = document.documentElement;
  const settings = new URLSearchParams(pageAddress());
  html.toggleAttribute("data-embedded", !["0", "false", null].includes(settings.get("embed")));
  if (settings.has("theme")) html.dataset.theme = settings.get("theme") ?? "";
  showLoader("");
  window.addEventListener("resize", () => reportHeight());
  showPreview(main, settings).then(() => reportHeight(true));

  // In a single file, the module is at the end of the document.
  if (document.readyState === "loading") await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
  await onceSeen();
  await loadPlayer();
}

boot();
