const progressKey = "clocklanes.progress";

/** @returns {string | null} Null if storage is denied, as it is in a sandboxed frame. */
export function loadProgress() {
  try {
    return localStorage.getItem(progressKey) ?? "";
  } catch {
    return null;
  }
}

/** @param {string} text */
export function saveProgress(text) {
  try {
    localStorage.setItem(progressKey, text);
    return true;
  } catch {
    return false;
  }
}
