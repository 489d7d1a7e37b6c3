// The two sides of the bridge to the Go module. game/internal/web is the other half.

/**
 * @typedef {object} App What the module offers. Lengths are CSS pixels.
 * @property {(dark: boolean, reducedMotion: boolean) => void} setPreferences
 * @property {() => void} startPainting Is called once.
 * @property {(address: string) => void} configure
 * @property {(key: string, value: string) => void} act Operates a control.
 * @property {(name: string, value: string) => void} command A request from the page around the player.
 * @property {(name: string) => boolean} key Returns whether the key did anything.
 * @property {(x: number, y: number) => void} press
 * @property {(x: number, y: number) => void} drag
 * @property {() => void} release
 * @property {() => void} cancelPress
 * @property {(dx: number, dy: number) => boolean} scroll Returns whether the diagram moved.
 * @property {(width: number, height: number, ratio: number) => void} resize
 * @property {(milliseconds: number) => void} tick
 * @property {(name: string, data: Uint8Array) => void} open
 * @property {(name: string) => void} opening Shows that a long file is being read.
 * @property {(names: string[], data: Uint8Array[]) => void} openFiles
 * @property {(text: string) => boolean} takesPaste Whether a pasted text should be opened.
 * @property {(message: string) => void} fail Shows an error in place of the diagram.
 * @property {(message: string) => void} notify Shows a message above it.
 * @property {() => boolean} moving Whether ticks are needed.
 * @property {() => boolean} stale Whether the diagram must be painted again.
 * @property {() => number} maxBytes
 * @property {() => Update | null} update Null if nothing has changed.
 * @property {() => string} svg What the stage shows.
 * @property {() => string} figure The whole diagram, for print.
 */

/**
 * @typedef {object} Update
 * @property {string} html
 * @property {string} title
 * @property {"loading" | "ready" | "error"} state
 * @property {boolean} dark
 * @property {boolean} embedded
 * @property {boolean} predicting
 * @property {number} step
 * @property {number} steps
 * @property {string} [address] Brings this state back.
 * @property {Effect[]} effects
 * @property {{serial: number, key: string, select: boolean}} focus Where the keyboard should go, once for each serial.
 */

/** @typedef {{kind: string, text: string, data: Uint8Array<ArrayBuffer>, detail: Record<string, unknown>}} Effect */

/**
 * @typedef {object} Host What the module needs from the page.
 * @property {string} site The address of the folder that the page came from.
 * @property {(app: App) => void} connect
 * @property {() => void} painted
 * @property {(reason: string) => void} painterFailed
 * @property {(text: string, size: number, bold: boolean) => number} measureText
 * @property {(text: string, size: number, bold: boolean) => DrawnText} drawText
 * @property {(name: string) => string | null} loadStored
 * @property {(name: string, text: string) => boolean} saveStored
 */

/** @typedef {{left: number, top: number, width: number, height: number, alpha: Uint8Array}} DrawnText */

export {};
