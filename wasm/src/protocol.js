// The messages between a player's frame and the page around it. Each side takes them only from the other's window.

/**
 * @typedef {{clocklanes: "event", name: string, detail: object}
 *   | {clocklanes: "position", step: number, steps: number}
 *   | {clocklanes: "failed", reason: string}
 *   | {clocklanes: "touched"}
 *   | {clocklanes: "key", init: KeyboardEventInit}
 *   | {clocklanes: "need-module"}
 *   | {clocklanes: "module", bytes: Blob | null}
 *   | {clocklanes: "need-source"}
 *   | {clocklanes?: undefined, subject: "lti.frameResize", height: number}} FromFrame
 */

/**
 * A module of null tells the frame to download it, and to send it back for the others.
 * @typedef {{clocklanes: "command", name: string, value: string}
 *   | {clocklanes: "configure", address: string}
 *   | {clocklanes: "module", bytes: Blob | null}
 *   | {clocklanes: "source", address: string, bytes: Uint8Array<ArrayBuffer> | null, reason: string}} ToFrame
 */

export {};
