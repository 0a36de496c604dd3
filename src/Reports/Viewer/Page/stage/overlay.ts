import { Color, Vector3 } from "three";
import type { Overlay } from "../take";
import { held, momentAt } from "../tracks";
import { Lines } from "./lines";

const MAX_AT_ONCE = 20_000;

/** Draws the lines of a wake, of rays or of contacts that are alive at a time. */
export class OverlayLines {
  readonly lines: Lines;

  constructor(readonly overlay: Overlay) {
    this.lines = new Lines(Math.min(MAX_AT_ONCE, overlay.births.length), overlay.width);
  }

  update(time: number): void {
    const { births, from, to, colours, life, fades, drift, times } = this.overlay;
    const [start, end, colour] = [new Vector3(), new Vector3(), new Color()];
    this.lines.clear();
    drift.at(momentAt(times, time), this.lines.object.position);
    for (let line = momentAt(births, time).frame; line >= 0; line--) {
      const age = (Math.fround(time) - held(births, line)) / life;
      if (age < 0 || age >= 1) {
        break;
      }
      this.lines.add(from.inFrame(line, start), to.inFrame(line, end), colour.set(held(colours, line)), fades ? 1 - age * age : 0.9);
    }
  }
}
