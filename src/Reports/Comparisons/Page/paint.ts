import uPlot from "uplot";
import type { Flight } from "../../Flights/Page/player";
import type { Axis, Trace } from "./data";
import { colour, COLOURS, font, seriesColour, textSize } from "./theme";

export interface View {
  traces: Trace[];
  /** Drawn faintly behind the champions of a run: each generation's best in training. */
  training: Trace[];
  axis: Axis;
  /** A champion's score holds until the next champion, so its curve is a staircase. */
  isChampion: boolean;
  /** Whether colours tell seeds apart, as in one run, and not experiments. */
  coloursSeeds: boolean;
  namesSeeds: boolean;
  withSeeds: boolean;
  withMedians: boolean;
  /** The seed that is drawn over the others. */
  focus?: { experiment: string; seed: number };
  playing?: Flight;
}

// More than this many marks on a curve would only thicken it.
const MAX_MARKS = 40;

/** Draws curves on uPlot's axes. Its own series would need one list of x values for all experiments, and one style for a whole line. */
export class Painter {
  private readonly pen: CanvasRenderingContext2D;

  /** Lines grow with the text. */
  private readonly unit = (uPlot.pxRatio * textSize()) / 12;

  constructor(private readonly plot: uPlot, private readonly view: View) {
    this.pen = plot.ctx;
  }

  paint(): void {
    const { pen, view, plot: { bbox } } = this;
    pen.save();
    pen.beginPath();
    pen.rect(bbox.left, 0, bbox.width + 7 * this.unit, bbox.top + bbox.height);
    pen.clip();
    pen.lineJoin = pen.lineCap = "round";
    this.shadeStages();
    for (const trace of view.withMedians ? view.traces : []) {
      this.fillBand(trace);
    }
    for (const trace of view.withSeeds ? [...view.training, ...view.traces] : []) {
      const order = [...trace.seeds.keys()].sort((a, b) => Number(this.isFocused(trace, a)) - Number(this.isFocused(trace, b)));
      order.forEach((seed) => this.drawSeed(trace, seed));
    }
    for (const trace of view.withMedians ? view.traces : []) {
      this.drawMedian(trace);
    }
    this.ringPlaying();
    pen.restore();
    if (view.namesSeeds && view.withSeeds && view.traces[0]) {
      this.nameSeeds(view.traces[0]);
    }
  }

  private place({ grid }: Trace, point: number, value: number | undefined): [number, number] {
    return [this.plot.valToPos(grid.x[point] ?? NaN, "x", true), this.plot.valToPos(value ?? NaN, "y", true)];
  }

  private isFocused({ experiment }: Trace, seed: number): boolean {
    return this.view.focus?.experiment === experiment.label && this.view.focus.seed === experiment.seeds[seed]?.number;
  }

  private colourOf({ experiment }: Trace, seed: number): string {
    return seriesColour(this.view.coloursSeeds ? seed : experiment.style);
  }

  private stroke(trace: Trace, values: Float32Array, width: number, from = 0, to = values.length - 1): void {
    const { pen } = this;
    const isStaircase = this.view.isChampion && !this.view.training.includes(trace);
    pen.lineWidth = width * this.unit;
    pen.beginPath();
    for (let point = from, before = NaN; point <= to; point++) {
      const [x, y] = this.place(trace, point, values[point]);
      if (Number.isNaN(before)) {
        pen.moveTo(x - 0.01, y);
      } else if (isStaircase && !Number.isNaN(y)) {
        pen.lineTo(x, before);
      }
      pen.lineTo(x, y);
      before = y;
    }
    pen.stroke();
  }

  /** The level parts of a staircase. Seeds are validated together, so bold risers would hide each other. */
  private strokeTreads(trace: Trace, values: Float32Array, width: number): void {
    const { pen } = this;
    pen.lineWidth = width * this.unit;
    pen.beginPath();
    for (let point = 1; point < values.length; point++) {
      if (Number.isFinite(values[point])) {
        pen.moveTo(...this.place(trace, point - 1, values[point - 1]));
        pen.lineTo(...this.place(trace, point, values[point - 1]));
      }
    }
    pen.stroke();
  }

  private shadeStages(): void {
    const { pen, plot } = this;
    const plans = this.view.traces.map(({ grid }) => grid.stages);
    const stages = plans.reduce((longest, plan) => (plan.length > longest.length ? plan : longest), []);
    const agree = plans.every((plan) => plan.every((stage, index) => stage.from === stages[index]?.from));
    [pen.font, pen.textAlign, pen.textBaseline] = [font(uPlot.pxRatio), "left", "bottom"];
    for (const [index, stage] of agree ? stages.entries() : []) {
      const [left, right] = [plot.valToPos(stage.from, "x", true), plot.valToPos(stage.to, "x", true)];
      pen.fillStyle = colour(index % 2 === 0 ? "stage" : "other-stage");
      pen.fillRect(left, plot.bbox.top, right - left, plot.bbox.height);
      const start = Math.max(left, plot.bbox.left);
      if (pen.measureText(stage.name).width < right - start) {
        pen.fillStyle = colour("muted");
        pen.fillText(stage.name, start, plot.bbox.top);
      }
    }
    pen.beginPath();
    pen.rect(0, plot.bbox.top, plot.width * uPlot.pxRatio, plot.bbox.height);
    pen.clip();
  }

  private fillBand(trace: Trace): void {
    const { pen } = this;
    pen.globalAlpha = Math.min(0.15, 0.4 / this.view.traces.length);
    pen.fillStyle = this.view.coloursSeeds ? colour("muted") : seriesColour(trace.experiment.style);
    pen.beginPath();
    for (let point = 1; point < trace.low.length; point++) {
      const held = this.view.isChampion && Number.isFinite(trace.low[point]) ? point - 1 : point;
      const corners = [
        this.place(trace, point - 1, trace.high[point - 1]),
        this.place(trace, point - 1, trace.low[point - 1]),
        this.place(trace, point, trace.low[held]),
        this.place(trace, point, trace.high[held]),
      ];
      if (corners.every(([, y]) => Number.isFinite(y))) {
        corners.forEach((corner, index) => (index === 0 ? pen.moveTo(...corner) : pen.lineTo(...corner)));
      }
    }
    pen.fill();
  }

  private drawSeed(trace: Trace, seed: number): void {
    const { pen, view } = this;
    const values = trace.seeds[seed] ?? new Float32Array();
    const isFocused = this.isFocused(trace, seed);
    const isBold = isFocused || (view.coloursSeeds && !view.withMedians);
    const strength = isFocused ? 1 : isBold ? (view.focus ? 0.4 : 1) : Math.min(0.35, Math.max(0.12, 1 / Math.sqrt(trace.seeds.length)));
    pen.strokeStyle = pen.fillStyle = this.colourOf(trace, seed);
    if (view.training.includes(trace)) {
      pen.globalAlpha = 0.6 * strength;
      this.stroke(trace, values, 1);
      return;
    }
    pen.globalAlpha = strength;
    this.stroke(trace, values, view.isChampion || !isBold ? 0.8 : isFocused ? 2.4 : 1.6);
    if (view.isChampion && isBold) {
      this.strokeTreads(trace, values, isFocused ? 3 : 2.2);
      this.markChampions(trace, values, trace.experiment.seeds[seed]?.score_before_closing !== null);
    }
    pen.globalAlpha = 1;
    if (trace.experiment.seeds[seed]?.ends_early) {
      this.cross(...this.place(trace, values.length - 1, values.at(-1)));
    }
  }

  private markChampions(trace: Trace, values: Float32Array, isClosed: boolean): void {
    const changes = [...values.keys()].filter((point) => Number.isFinite(values[point]) && values[point] !== values[point - 1]);
    for (const point of changes.length <= MAX_MARKS ? changes : []) {
      this.disc(...this.place(trace, point, values[point]), 2.8);
      this.pen.fill();
    }
    if (isClosed) {
      const [[x, y], reach] = [this.place(trace, values.length - 1, values.at(-1)), 6 * this.unit];
      this.pen.fill(new Path2D(`M${x - reach} ${y}L${x} ${y - reach}L${x + reach} ${y}L${x} ${y + reach}`));
    }
  }

  private drawMedian(trace: Trace): void {
    const { pen, unit } = this;
    pen.globalAlpha = 1;
    pen.strokeStyle = this.view.coloursSeeds ? colour("ink") : seriesColour(trace.experiment.style);
    pen.setLineDash(trace.experiment.style >= COLOURS ? [9 * unit, 7 * unit] : []);
    this.stroke(trace, trace.median, 2.4, 0, trace.grid.sound_until);
    pen.setLineDash([unit, 5 * unit]);
    this.stroke(trace, trace.median, 2, trace.grid.sound_until);
    pen.setLineDash([]);
  }

  private ringPlaying(): void {
    const { playing, traces, isChampion } = this.view;
    const trace = traces.find(({ experiment }) => experiment.label === playing?.experiment);
    if (trace && isChampion && playing?.elite === null) {
      const point = trace.experiment.generations.x.findIndex((generation) => generation >= playing.generation);
      [this.pen.globalAlpha, this.pen.strokeStyle, this.pen.lineWidth] = [1, colour("ink"), 1.5 * this.unit];
      this.disc(...this.place(trace, point, playing.score), 6);
      this.pen.stroke();
    }
  }

  /** Beside each curve's right end, moved apart where they would touch. */
  private nameSeeds(trace: Trace): void {
    const { pen, plot } = this;
    const [top, bottom, line] = [plot.bbox.top, plot.bbox.top + plot.bbox.height, 13 * this.unit];
    const edge = trace.grid.x.findLastIndex((x) => x <= (plot.scales.x?.max ?? Infinity));
    const names = trace.seeds
      .map((values, seed) => ({ seed, y: this.place(trace, 0, values.subarray(0, edge + 1).findLast(Number.isFinite))[1] }))
      .filter(({ seed, y }) => Number.isFinite(y) && (this.view.coloursSeeds || this.isFocused(trace, seed)))
      .sort((a, b) => a.y - b.y);
    let above = top - line;
    pen.save();
    [pen.font, pen.textAlign, pen.textBaseline] = [`600 ${font(uPlot.pxRatio)}`, "left", "middle"];
    for (const [rank, { seed, y }] of names.entries()) {
      above = Math.min(Math.max(y, above + line), bottom - (names.length - 1 - rank) * line);
      pen.fillStyle = this.colourOf(trace, seed);
      pen.fillText(`seed ${trace.experiment.seeds[seed]?.number ?? ""}`, plot.bbox.left + plot.bbox.width + 10 * this.unit, above);
    }
    pen.restore();
  }

  private disc(x: number, y: number, radius: number): void {
    this.pen.beginPath();
    this.pen.arc(x, y, radius * this.unit, 0, 2 * Math.PI);
  }

  private cross(x: number, y: number): void {
    const reach = 4 * this.unit;
    this.pen.lineWidth = 1.5 * this.unit;
    this.pen.stroke(new Path2D(`M${x - reach} ${y - reach}L${x + reach} ${y + reach}M${x - reach} ${y + reach}L${x + reach} ${y - reach}`));
  }
}
