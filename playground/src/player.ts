import { byId } from "./dom.ts";
import type { Runner } from "./runner.ts";

const FRAMES = 120;
const FRAME_MILLISECONDS = 70;

/** The slider and the button that step through the order of filling. One frame is asked for at a time. */
export class Player {
  readonly #slider = byId<HTMLInputElement>("step");
  #asked = 0;
  #timer: number | undefined;

  constructor(private readonly runner: Runner) {
    this.#slider.oninput = () => {
      this.#pause();
      this.catchUp();
    };
    byId("play").onclick = () => (this.#timer === undefined ? this.#play() : this.#pause());
  }

  /** With no steps, it is hidden. */
  load(steps: number): void {
    this.#pause();
    byId("player").hidden = steps < 2;
    this.#slider.max = String(Math.max(1, steps));
    this.#slider.value = this.#slider.max;
    this.#asked = this.#slider.valueAsNumber;
  }

  /** Asks for the slider's frame, unless it is shown already or the worker is busy. */
  catchUp(): void {
    if (this.runner.isBusy || this.#asked === this.#slider.valueAsNumber) return;
    this.#asked = this.#slider.valueAsNumber;
    this.runner.frame(this.#asked);
  }

  #play(): void {
    const slider = this.#slider;
    if (slider.value === slider.max) slider.value = "1";
    this.catchUp();
    byId("play").textContent = "Pause";
    this.#timer = window.setInterval(() => {
      slider.valueAsNumber += Math.ceil(Number(slider.max) / FRAMES);
      if (slider.value === slider.max) this.#pause();
      this.catchUp();
    }, FRAME_MILLISECONDS);
  }

  #pause(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    byId("play").textContent = "Play";
  }
}
