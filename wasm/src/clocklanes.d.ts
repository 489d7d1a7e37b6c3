/** How many events have happened, and how many there are. In a quiz both are 0. */
interface ClockLanesPosition {
  step: number;
  steps: number;
}

/** A student's first answer to one part of a question. */
interface ClockLanesAnswer {
  /** The question's id. It is empty for a prediction. */
  id: string;
  /** Counts from 1. */
  part: number;
  /** Null if the student passed over it. */
  answer: string | null;
  /** Whether it earned its mark. Null in an exam. */
  correct: boolean | null;
  /** The code of the misconception, if one was named. */
  mistake: string | null;
}

interface ClockLanesEventMap extends Omit<HTMLElementEventMap, "error"> {
  /** The scenario or quiz is on screen. It fires again whenever one is loaded. */
  ready: CustomEvent<ClockLanesPosition>;
  step: CustomEvent<ClockLanesPosition>;
  answer: CustomEvent<ClockLanesAnswer>;
  /** A run reached its last event, or a quiz or prediction its last answer. */
  complete: CustomEvent<ClockLanesPosition | { score: number; total: number }>;
  error: CustomEvent<{ message: string }>;
}

/**
 * The <clock-lanes> element. Its attributes are the settings of a page address,
 * and `height` and `label`. Calls made before it is ready wait until it is.
 */
interface ClockLanesElement extends HTMLElement, Readonly<ClockLanesPosition> {
  play(): void;
  pause(): void;
  stepForward(): void;
  stepBack(): void;
  seek(step: number | "end"): void;
  addEventListener<K extends keyof ClockLanesEventMap>(
    type: K,
    listener: (this: ClockLanesElement, event: ClockLanesEventMap[K]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(type: string, listener: EventListenerOrEventListenerObject, options?: boolean | AddEventListenerOptions): void;
}

interface HTMLElementTagNameMap {
  "clock-lanes": ClockLanesElement;
}
