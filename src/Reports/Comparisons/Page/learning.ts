import type uPlot from "uplot";
import type { Player } from "../../Flights/Page/player";
import { element } from "../../Viewer/Page/dom";
import { curves, hit } from "./chart";
import { checkbox, type Chip, Chips, fill, menu } from "./controls";
import { type Axis, CHAMPION, type CurvesData, type Experiment, generationOf, nearest, rounded, trace } from "./data";
import { Frame, type Range, type Scale } from "./frame";
import type { View } from "./paint";
import { COLOURS } from "./theme";

// The seeds of more experiments than this would bury their medians.
const MOST_WITH_SEEDS = 3;
const AXES = ["generations", "evaluations"].map((name) => ({ name, meaning: name }));

/** The main chart with its controls and legend, and the small charts that follow them. */
export class Learning {
  readonly root: HTMLElement;
  private readonly column = menu("column");
  private readonly axis = menu("axis");
  private readonly logarithmic: HTMLInputElement;
  private readonly withSeeds: HTMLInputElement;
  private readonly withMedians: HTMLInputElement;
  private readonly ranges = new Chips("ranges");
  private readonly legend = new Chips("legend");
  private readonly note = element("p", "note");
  private readonly frame: Frame;
  private readonly smallFrames = new WeakMap<HTMLElement, Frame>();

  /** The experiments that the reader has shown or hidden, by label. */
  private readonly toggled = new Map<string, boolean>();
  private view: View;

  constructor(private data: CurvesData, private readonly isRun: boolean, private readonly player: Player, private readonly changed: () => void) {
    const host = element("div");
    this.frame = new Frame(host, 30, () => this.offerRanges());
    this.logarithmic = checkbox("logarithmic", data.logarithmic);
    this.withSeeds = checkbox("seeds", data.experiments.length <= MOST_WITH_SEEDS);
    this.withMedians = checkbox("medians", !isRun || this.seedCount > COLOURS);
    const controls = element(
      "div", "controls",
      element("label", "", "Show", this.column), element("label", "", "against", this.axis), element("label", "", this.logarithmic, "log scale"),
      isRun ? element("label", "", this.withMedians, "median") : element("label", "", this.withSeeds, "each seed"),
    );
    this.axis.addEventListener("change", () => (this.frame.zoom = undefined));
    controls.addEventListener("change", changed);
    this.root = element("div", "", controls, this.ranges.root, host, this.legend.root, this.note);
    fill(this.axis, AXES, data.axis);
    this.view = this.viewOf(data.column);
  }

  get shownColumn(): string {
    return this.column.value;
  }

  private get seedCount(): number {
    return this.data.experiments[0]?.seeds.length ?? 0;
  }

  show(data: CurvesData): void {
    this.data = data;
    fill(this.column, data.columns, data.column);
    const view = (this.view = this.viewOf(this.column.value));
    view.training = this.isRun && view.isChampion ? data.experiments.map((each) => trace(data, each, view.axis, "best")) : [];
    const drawing = curves(view, view.training.length > 0 ? "score" : this.meaningOf(this.column.value), this.logarithmic.checked);
    this.frame.show({ ...drawing, point: (plot, place) => this.point(plot, place), click: this.isRun ? (plot, place) => this.click(plot, place) : undefined });
    this.note.textContent = this.caption(drawing.scale);
    this.offerRanges();
    this.readOut(Infinity);
    this.showSmallCharts();
  }

  private meaningOf(column: string): string {
    return this.data.columns.find(({ name }) => name === column)?.meaning ?? "";
  }

  private isShown({ label, shown }: Experiment): boolean {
    return this.toggled.get(label) ?? shown;
  }

  private viewOf(column: string): View {
    const axis = this.axis.value as Axis;
    return {
      traces: this.data.experiments.filter((each) => this.isShown(each)).map((each) => trace(this.data, each, axis, column)),
      training: [],
      axis,
      isChampion: column === CHAMPION,
      coloursSeeds: this.isRun && this.seedCount <= COLOURS,
      namesSeeds: this.isRun,
      withSeeds: this.withSeeds.checked,
      withMedians: this.withMedians.checked,
      focus: this.player.choice,
      playing: this.player.playing,
    };
  }

  private showSmallCharts(): void {
    for (const host of document.querySelectorAll<HTMLElement>(".small-charts > div")) {
      const column = host.dataset.column ?? "";
      const frame = this.smallFrames.get(host) ?? new Frame(host, 18);
      this.smallFrames.set(host, frame);

      // Beside the axis of a small chart, a gene's name would not fit.
      host.dataset.title = this.meaningOf(column);
      frame.show(curves(this.viewOf(column), "", false));
    }
  }

  private focusOn(focus: View["focus"]): void {
    this.view.focus = focus ?? this.player.choice;
    this.frame.repaint();
  }

  private point(plot: uPlot, place: Range | undefined): string | undefined {
    const found = place && hit(plot, this.view, place);
    this.readOut(place ? plot.posToVal(place[0], "x") : Infinity);
    const seed = found?.trace.experiment.seeds[found.seed];
    if (!found || !seed) {
      this.focusOn(undefined);
      return undefined;
    }
    const { trace: { experiment, seeds }, point } = found;
    this.focusOn({ experiment: experiment.label, seed: seed.number });
    const isClosing = this.view.isChampion && seed.score_before_closing !== null && point === (seeds[found.seed]?.length ?? 0) - 1;
    const training = this.view.training[0]?.seeds[found.seed]?.[point];
    return [
      `${this.isRun ? "Seed" : `${experiment.label}, seed`} ${seed.number}, generation ${rounded(generationOf(found.trace, point))}`,
      `${this.column.value} ${rounded(seeds[found.seed]?.[point])}${isClosing ? ", by the closing validation" : ""}`,
      ...(training === undefined ? [] : [`best in training ${rounded(training)}`]),
    ].join("\n");
  }

  private click(plot: uPlot, place: Range): void {
    const found = hit(plot, this.view, place);
    const seed = found?.trace.experiment.seeds[found.seed];
    if (found && seed) {
      this.player.choose({ experiment: found.trace.experiment.label, seed: seed.number, generation: generationOf(found.trace, found.point) });
    }
  }

  /** Each stage has its own scale of scores, and is best seen alone. */
  private offerRanges(): void {
    const { zoom } = this.frame;
    const chip = (name: string, range: Range | undefined): Chip => ({ name, isPressed: zoom?.[0] === range?.[0], press: () => this.frame.zoomTo(range) });
    const stages = (this.view.traces[0]?.grid.stages ?? []).map(({ name, from, to }) => chip(name, [from, Math.max(to, from + 1)]));
    this.ranges.set(stages.length > 0 || zoom ? [chip("Whole run", undefined), ...stages] : []);
  }

  /** Fills the legend with the values at x. */
  private readOut(x: number): void {
    this.legend.set(this.isRun ? this.seedChips(x) : this.experimentChips(x));
  }

  private seedChips(x: number): Chip[] {
    return this.view.traces.flatMap((own) =>
      own.experiment.seeds.map(({ number }, index): Chip => {
        const [values, seed] = [own.seeds[index], { experiment: own.experiment.label, seed: number }];
        return {
          name: `seed ${number}`,
          reading: rounded(values?.[Math.min(values.length - 1, nearest(own, x))]),
          style: this.view.coloursSeeds ? index : 0,
          isPressed: this.player.playing?.seed === number,
          press: () => this.player.choose(seed),
          point: (isOver) => this.focusOn(isOver ? seed : undefined),
        };
      }));
  }

  private experimentChips(x: number): Chip[] {
    const reading = (experiment: Experiment) => {
      const own = this.view.traces.find((each) => each.experiment === experiment);
      const point = own ? nearest(own, x) : 0;
      const band = Number.isFinite(own?.low[point]) ? ` (${rounded(own?.low[point])} to ${rounded(own?.high[point])})` : "";
      return own && `${rounded(own.median[point])}${band} at ${rounded(own.grid.x[point])} ${this.view.axis}`;
    };
    return this.data.experiments.toSorted((a, b) => a.style - b.style).map((experiment) => ({
      name: experiment.label,
      reading: reading(experiment),
      style: experiment.style,
      isPressed: this.isShown(experiment),
      press: () => {
        this.toggled.set(experiment.label, !this.isShown(experiment));
        this.changed();
      },
    }));
  }

  private caption(scale: Scale): string {
    const { view, data } = this;
    const hasTraining = view.training.length > 0;
    const closed = hasTraining ? data.experiments[0]?.seeds.find((seed) => seed.score_before_closing !== null) : undefined;
    return [
      hasTraining && "Steps: each seed's champion, with a dot where a new one was validated. Thin lines: the best of each generation, in training.",
      closed && "Diamond: the closing validation, which came after the last row of generations.csv. "
        + `For seed ${closed.number}, that file still has ${rounded(closed.score_before_closing)}.`,
      view.withMedians && data.on_medians,
      data.notes,
      scale === "signed" && "Some values are not positive, so the scale is logarithmic on both sides of zero, and linear between −1 and 1.",
      this.isRun && this.player.flights.length > 0 && "Click a curve to watch its champion of that time.",
      "Drag to zoom.",
    ].filter(Boolean).join(" ");
  }
}
