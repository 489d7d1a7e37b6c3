/**
 * @typedef {object} Platform A course platform, which chooses the quiz and keeps the progress. scorm.js makes one.
 * @property {string} address
 * @property {() => string} load
 * @property {(progress: string) => void} save
 * @property {(detail: Record<string, unknown>) => void} complete
 */

export const platform = /** @type {{clocklanesPlatform?: Platform}} */ (window).clocklanesPlatform;
