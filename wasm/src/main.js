/** @import {App} from "./bridge.js" */
import { readBody, reasonOf } from "./download.js";
import { Player } from "./player.js";
import { Runtime } from "./runtime.js";
import { loadProgress, saveProgress } from "./storage.js";
import { drawText, measureText } from "./text.js";

const loader = /** @type {HTMLElement} */ (document.getElementById("loader"));

/** @param {string} message */
function showFailure(message) {
  document.documentElement.dataset.state = "error";
  loader.hidden = false;
  loader.children[0].toggleAttribute("hidden", true);
  loader.children[1].textContent = message;
  loader.children[2].toggleAttribute("hidden", false);
}

async function startPlayer() {
  loader.hidden = false;
  const module = await WebAssembly.compile(await readBody(await fetch("clocklanes.wasm"), Infinity));

  const runtime = new Runtime();
  /** @type {App | undefined} */
  let app;
  /** @type {Player | undefined} */
  let player = undefined;
  let hasWebGL = true;
  const host = {
    connect: (/** @type {App} */ connected) => (app = connected),
    painted: () => {
      if (player && !player.surface.hasPainted) queueMicrotask(() => player?.refresh());
      player?.surface.painted();
    },
    painterFailed: () => {
      hasWebGL = false;
      queueMicrotask(() => player?.surface.useSVG());
    },
    measureText,
    drawText,
    loadProgress,
    saveProgress,
  };
  await runtime.start(module, host, () => showFailure("The player has stopped because of a fault of its own."));
  if (!app) throw new Error("the module did not start");
  player = new Player(/** @type {HTMLElement} */ (document.getElementById("app")), app, runtime);
  if (!hasWebGL) player.surface.useSVG();
  player.surface.fit();
  loader.hidden = true;
}

loader.children[2].addEventListener("click", () => location.reload());
startPlayer().catch((error) => showFailure(`The player could not be loaded: ${reasonOf(error)}.`));
