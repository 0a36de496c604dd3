import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { element } from "../dom";
import type { Player } from "../player";
import { quantity, reading, setText } from "../text";
import { type Curve, limits, type Plan } from "./plans";

const GREY = "#7d8894";

// The launch of a flight, as a share of it. A spike there sets no scale.
const LAUNCH = 0.05;

/** Curves against time, with a line at the clock and their values there. Pressing on it moves the clock. */
export class Chart {
  readonly node: HTMLElement;
  private readonly plot: uPlot;
  private readonly area = element("div", "plot");
  private readonly playhead = element("div", "playhead");
  private readonly readouts: { curve: Curve; node: HTMLElement }[];
  private dragging = false;

  /** @param fontSize Of the page round it, in pixels. */
  constructor({ heading, curves, period }: Plan, private readonly player: Player, fontSize: number) {
    const { unit, labels, is_mean } = curves[0].channel;
    const decimals = Math.min(...curves.map(({ channel }) => channel.decimals));
    this.readouts = curves.map((curve) => ({ curve: { ...curve, channel: { ...curve.channel, decimals } }, node: element("b") }));
    const keys = this.readouts.map(({ curve, node }, i) => (curves.length > 1 ? this.switchOf(curve, i + 1, node) : element("span", "key", node)));
    const remarks = [unit !== "°" && unit, is_mean && "mean of each control step"].filter(Boolean).join(", ");
    const title = element("strong", "", heading, element("small", "", remarks));
    this.node = element("figure", curves.length > 1 ? "chart several" : "chart", element("figcaption", "", title, ...keys), this.area);
    this.node.style.setProperty("--key-width", curves[0].name === "" ? "5.5em" : "11.5em");

    const em = 0.85 * fontSize;
    const axis = { stroke: GREY, font: `${Math.round(em)}px system-ui, sans-serif`, grid: { stroke: `${GREY}26`, width: 1 }, ticks: { show: false }, gap: 3 };
    const names = (ticks: number[]) => ticks.map((tick) => (labels ? (labels[tick] ?? "") : quantity(tick, unit === "°" ? unit : "", tickDigits(ticks))));
    const axisWidth = em * Math.min(10, Math.max(4.4, ...(labels ?? []).map((label) => 0.64 * label.length + 0.5)));
    const paths = labels ? uPlot.paths.stepped?.({ align: 1 }) : undefined;
    const options: uPlot.Options = {
      width: 0,
      height: 0,
      padding: [6, 1.5 * em, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: () => rangeOf(this.readouts.map(({ curve }) => curve), period > 0) } },
      axes: [
        { ...axis, size: 1.8 * em, space: 5 * em, values: (_, ticks) => ticks.map((time) => quantity(time, player.data.time_unit, { maximumFractionDigits: 6 })) },
        { ...axis, size: axisWidth, space: (labels ? 1.1 : 1.6) * em, ...(labels && { incrs: [1, 2, 5, 10, 100] }), values: (_, ticks) => names(ticks) },
      ],
      series: [{}, ...curves.map(({ colour, isShown }) => ({ show: isShown, stroke: colour, width: em / 7, points: { show: false }, ...(paths && { paths }) }))],
      hooks: { draw: [() => this.movePlayhead()] },
    };
    const tables = curves.map(({ channel: { times, values } }): uPlot.AlignedData =>
      [Array.from(times), Array.from(values, (value) => (Number.isNaN(value) ? null : value))]);
    this.plot = new uPlot(options, uPlot.join(tables), this.area);
    this.plot.over.append(this.playhead);
    this.listen(this.plot.over);
  }

  /** @param span How much time to show, round the clock. */
  update(span: number): void {
    const { time } = this.player.state;
    const [width, height] = [this.area.clientWidth, this.area.clientHeight];
    if (width !== this.plot.width || height !== this.plot.height) {
      this.plot.setSize({ width, height });
    }

    // While it is pressed, the chart must not slide away from under the pointer.
    const min = Math.max(0, Math.min(time - span / 2, this.player.duration - span));
    if (!this.dragging && (min !== this.plot.scales.x?.min || min + span !== this.plot.scales.x.max)) {
      this.plot.setScale("x", { min, max: min + span });
    }
    this.movePlayhead();
    for (const { curve, node } of this.readouts) {
      setText(node, reading(curve.channel, time));
    }
  }

  destroy(): void {
    this.plot.destroy();
    this.node.remove();
  }

  private switchOf(curve: Curve, series: number, readout: HTMLElement): HTMLElement {
    const button = element("button", "key", element("span", "", curve.name), readout);
    Object.assign(button, { title: `Show or hide ${curve.name || (curve.channel.owner?.name ?? "")}`, ariaPressed: String(curve.isShown) });
    button.style.setProperty("--colour", curve.colour);
    button.addEventListener("click", () => {
      curve.isShown = !curve.isShown;
      button.ariaPressed = String(curve.isShown);
      this.plot.setSeries(series, { show: curve.isShown });
    });
    return button;
  }

  private movePlayhead(): void {
    this.playhead.style.left = `${this.plot.valToPos(this.player.state.time, "x")}px`;
  }

  private listen(over: HTMLElement): void {
    const seek = (event: PointerEvent) => {
      const { left, width } = over.getBoundingClientRect();
      this.player.set({ playing: false, time: this.plot.posToVal(Math.max(0, Math.min(width, event.clientX - left)), "x") });
    };
    over.addEventListener("pointerdown", (event) => {
      this.dragging = true;
      over.setPointerCapture(event.pointerId);

      // A finger may have come to scroll the page.
      if (event.pointerType !== "touch") {
        seek(event);
      }
    });
    over.addEventListener("pointermove", (event) => {
      if (this.dragging) {
        seek(event);
      }
    });
    over.addEventListener("lostpointercapture", () => {
      this.dragging = false;
      this.player.set({});
    });
  }
}

function tickDigits(ticks: number[]): Intl.NumberFormatOptions {
  const size = Math.max(...ticks.map(Math.abs));
  return { maximumSignificantDigits: 6, notation: size >= 1e6 || (size > 0 && size < 1e-3) ? "scientific" : "standard" };
}

// Fixed for the whole recording: an axis that breathed would hide how the curves change.
function rangeOf(curves: Curve[], isFast: boolean): uPlot.Range.MinMax {
  const ends = curves.filter(({ isShown }) => isShown).flatMap(({ channel: { labels, values } }) =>
    labels ? [-0.3, labels.length - 0.7] : limits(values.subarray(isFast ? Math.floor(LAUNCH * values.length) : 0)));
  const [min, max] = limits(ends.filter(Number.isFinite));
  const margin = (max - min) * 0.05 || Math.abs(max) * 0.1 || 1;
  return min <= max ? [min - margin, max + margin] : [0, 1];
}
