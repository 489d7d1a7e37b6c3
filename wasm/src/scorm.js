// Joins the player to a SCORM 1.2 platform. It runs in the player's own page, before the player.
/** @import {Platform} from "./platform.js" */

/** @typedef {Record<"LMSInitialize" | "LMSFinish" | "LMSCommit" | "LMSGetValue" | "LMSSetValue", (...args: string[]) => string>} ScormAPI */

const suspendLimit = 4096;

/** @param {Window | null} start */
function findAPI(start) {
  for (let at = start, depth = 0; at && depth < 10; at = at.parent === at ? null : at.parent, depth++) {
    try {
      const api = /** @type {{API?: ScormAPI}} */ (at).API;
      if (api) return api;
    } catch {
      // A window of another origin may still lie inside the platform's.
    }
  }
  return null;
}

/**
 * Keeps the sitting alone. Right answers always fit; if wild wrong ones do not, the longest count as passed over.
 * @param {string} progress
 */
function suspendData(progress) {
  let line = progress.match(/^session .*$/m)?.[0] ?? "";
  while (line.length > suspendLimit) {
    const longest = (line.match(/[-\d,]+;/g) ?? []).reduce((a, b) => (b.length > a.length ? b : a));
    line = line.replace(longest, "-;");
  }
  return line;
}

/** @param {string} message */
function warn(message) {
  const note = document.getElementById("platform-note") ?? document.createElement("p");
  document.body.prepend(Object.assign(note, { id: "platform-note", className: "notice", role: "alert", textContent: message }));
}

/**
 * @param {ScormAPI} api
 * @param {URLSearchParams} settings
 * @returns {Platform}
 */
function join(api, settings) {
  const started = Date.now();
  /** @param {Record<string, string>} values */
  const send = (values) => {
    const results = [...Object.entries(values).map(([name, value]) => api.LMSSetValue(`cmi.${name}`, value)), api.LMSCommit("")];
    if (results.some((result) => String(result) === "false")) warn("The course platform did not take your last answer. Tell your instructor.");
  };
  const isOver = ["passed", "failed", "completed"].includes(api.LMSGetValue("cmi.core.lesson_status"));
  if (!isOver) send({ "core.exit": "suspend", "core.lesson_status": "incomplete" });
  const finish = () => {
    const time = new Date(Math.min(Date.now() - started, 86_399_000)).toISOString().slice(11, 19);
    send({ "core.session_time": time });
    api.LMSFinish("");
  };
  window.addEventListener("pagehide", finish, { once: true });

  // The student's id seeds the questions. It stays in memory, and is in no link.
  settings.set("name", api.LMSGetValue("cmi.core.student_id"));
  let progress = api.LMSGetValue("cmi.suspend_data");
  return {
    address: settings.toString(),
    load: () => progress,
    save: (text) => send({ suspend_data: suspendData((progress = text)) }),
    complete({ score, total }) {
      const percent = (100 * Number(score)) / Number(total);
      const passed = percent >= Number(settings.get("pass")) ? "passed" : "failed";
      send({
        "core.exit": "",
        "core.score.min": "0",
        "core.score.max": "100",
        "core.score.raw": String(Math.floor(100 * percent + 1e-6) / 100),
        "core.lesson_status": settings.has("pass") ? passed : "completed",
      });
    },
  };
}

const api = findAPI(window) ?? findAPI(window.opener);
if (api && String(api.LMSInitialize("")) === "true") {
  const address = document.querySelector("meta[name=clocklanes-address]")?.getAttribute("content") ?? "";
  Object.assign(window, { clocklanesPlatform: join(api, new URLSearchParams(address)) });
} else {
  warn("No course platform was found, so your score will not be reported.");
}
