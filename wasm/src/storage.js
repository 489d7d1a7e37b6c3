import { platform } from "./platform.js";

/**
 * @param {string} name
 * @returns {string | null} Null if storage is denied, as it is in a sandboxed frame.
 */
export function loadStored(name) {
  if (platform && name === "progress") return platform.load();
  try {
    return localStorage.getItem(`clocklanes.${name}`) ?? "";
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {string} text
 */
export function saveStored(name, text) {
  try {
    if (platform && name === "progress") platform.save(text);
    else localStorage.setItem(`clocklanes.${name}`, text);
    return true;
  } catch {
    return false;
  }
}
