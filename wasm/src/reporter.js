/** @import {Update} from "./bridge.js" */
import { tellParent } from "./guest.js";

/** Tells the page around how one scenario or quiz is going. */
export class Reporter {
  #state = "loading";
  #position = { step: 0, steps: 0 };

  /** @param {Update} update */
  follow({ step, steps, predicting }) {
    const moved = this.#state === "ready" && step !== this.#position.step;
    if (step !== this.#position.step || steps !== this.#position.steps) tellParent({ clocklanes: "position", step, steps });
    this.#position = { step, steps };
    if (moved) this.#announce("step", this.#position);
    if (moved && step === steps && !predicting) this.#announce("complete", this.#position);
  }

  /**
   * @param {Update["state"]} state
   * @param {() => string} problem
   */
  settle(state, problem) {
    if (state === this.#state) return;
    this.#state = state;
    if (state === "ready") this.#announce("ready", this.#position);
    if (state === "error") this.#announce("error", { message: problem() });
  }

  /**
   * @param {string} name
   * @param {object} detail
   */
  #announce(name, detail) {
    tellParent({ clocklanes: "event", name, detail });
  }
}
