import uPlot from "uplot";
import { Chips } from "../../Comparisons/Page/controls";
import { rounded } from "../../Comparisons/Page/data";
import { Frame, type Range } from "../../Comparisons/Page/frame";
import { colour, COLOURS, seriesColour } from "../../Comparisons/Page/theme";
import { least, type Player } from "../../Flights/Page/player";
import { element } from "../../Viewer/Page/dom";

/** What EliteData.cs writes. */
export interface MapData {
  x: MapAxis;
  y: MapAxis;
  /** What colour stands for. If nothing, it tells the seeds apart, and all are drawn at once. */
  shade: string | null;
  names: string[];
  notes: string[];
  seeds: { seed: number; elites: Elite[] }[];
}

interface MapAxis {
  title: string;
  grid: { low: number; high: number; cells: number } | null;
}

interface Elite {
  number: number;
  x: number;
  y: number;
  shade: number | null;
  values: string[];
}

type Placed = Elite & { seed: number };

// Points along Smith and van der Walt's viridis, which is even in lightness.
const VIRIDIS = [[68, 1, 84], [71, 45, 123], [59, 82, 139], [44, 114, 142], [33, 145, 140], [40, 174, 128], [94, 201, 98], [173, 220, 48], [253, 231, 37]];
const ARROWS: Record<string, Range> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const REACH_PX = 16;

function viridis(share: number): string {
  const place = Math.min(0.9999, Math.max(0, share)) * (VIRIDIS.length - 1);
  const [from = [], to = []] = VIRIDIS.slice(Math.floor(place));
  return `rgb(${from.map((part, index) => Math.round(part + (place % 1) * ((to[index] ?? part) - part))).join(" ")})`;
}

function rangeOf(values: number[]): Range {
  return values.reduce<Range>(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

function axisRange({ grid }: MapAxis, values: number[]): Range {
  const [low, high] = rangeOf(values);
  const pad = high > low ? 0.06 * (high - low) : Math.max(0.5, 0.05 * Math.abs(low));
  return grid ? [grid.low, grid.high] : [low - pad, high + pad];
}

/** An archive as a heat map, or fronts as dots. A click plays an elite. */
export class EliteMap {
  readonly root: HTMLElement;
  private readonly frame: Frame;
  private readonly seeds = new Chips("seeds");
  private readonly key = element("div", "key");
  private readonly values = Object.assign(element("p", "values"), { id: "elite", ariaLive: "polite" });
  private readonly note = element("p", "note");
  private all: Placed[] = [];
  private ranges: [Range, Range] = [[0, 1], [0, 1]];
  private shades: Range = [0, 1];

  constructor(private data: MapData, private readonly experiment: string, private readonly player: Player) {
    const host = Object.assign(element("div"), { tabIndex: 0 });
    this.frame = new Frame(host, 30);
    host.addEventListener("keydown", (event) => this.step(event));
    this.root = element("div", "", this.seeds.root, host, this.key, this.values, this.note);
  }

  /** That of the reader's choice, or else of the best champion. */
  private get seed(): number | undefined {
    return (this.data.seeds.find(({ seed }) => seed === this.player.choice?.seed) ?? this.data.seeds[0])?.seed;
  }

  private get drawn(): Placed[] {
    const shown = this.seed;
    const own = this.all.filter(({ seed }) => seed === shown);
    return this.data.shade ? own : [...this.all.filter(({ seed }) => seed !== shown), ...own];
  }

  private get chosen(): Placed | undefined {
    const { choice } = this.player;
    return this.all.find(({ seed, number }) => seed === choice?.seed && number === choice.elite?.number);
  }

  show(data: MapData): void {
    this.data = data;
    this.all = data.seeds.flatMap(({ seed, elites }) => elites.map((elite) => ({ ...elite, seed })));
    this.ranges = [axisRange(data.x, this.all.map(({ x }) => x)), axisRange(data.y, this.all.map(({ y }) => y))];
    this.shades = rangeOf(this.all.flatMap(({ shade }) => shade ?? []));
    this.frame.show({
      xTitle: data.x.title,
      yTitle: data.y.title,
      xRange: this.ranges[0],
      yRange: () => this.ranges[1],
      scale: "linear",
      isProgress: false,
      margin: 0,
      paint: (plot) => this.paint(plot),
      point: (plot, place) => this.describe(place && this.under(plot, place), "\n"),
      click: (plot, place) => this.choose(this.under(plot, place)),
    });
    this.seeds.set(data.seeds.toSorted((a, b) => a.seed - b.seed).map(({ seed, elites }, index) => ({
      name: `seed ${seed}`,
      reading: `${rounded(elites.length)} drawn`,
      style: data.shade ? undefined : index % COLOURS,
      isPressed: seed === this.seed,
      press: () => this.player.choose({ experiment: this.experiment, seed }),
    })));
    this.showKey();
    this.values.textContent = this.describe(this.chosen, ", ") ?? "";
    const edges = data.x.grid ? ["Blank cells are empty. Those at the edges also take what lies beyond."] : [];
    this.note.textContent = [...edges, ...data.notes, "Click an elite, or use the arrow keys, to watch its first episode."].join(" ");
  }

  private showKey(): void {
    const bar = element("span", "bar");
    bar.style.background = `linear-gradient(to right, ${VIRIDIS.map((parts) => `rgb(${parts.join(" ")})`).join()})`;
    this.key.replaceChildren(...(this.data.shade ? [`${this.data.shade}: ${rounded(this.shades[0])}`, bar, rounded(this.shades[1])] : []));
  }

  private describe(elite: Placed | undefined, separator: string): string | undefined {
    return elite && [`Seed ${elite.seed}, elite ${elite.number}`, ...this.data.names.map((name, index) => `${name} ${elite.values[index] ?? ""}`)].join(separator);
  }

  /** Of a cell in CSS pixels, or undefined for dots. */
  private cellSize({ over }: uPlot): Range | undefined {
    const [across, up] = [this.data.x.grid, this.data.y.grid];
    return across && up ? [over.clientWidth / across.cells, over.clientHeight / up.cells] : undefined;
  }

  private paint(plot: uPlot): void {
    const { ctx: pen, bbox } = plot;
    const [across, up] = [this.data.x.grid, this.data.y.grid];
    const outline = ({ x, y }: Elite, radius: number) => {
      const [left, top] = [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)];
      pen.beginPath();
      if (across && up) {
        const [width, height] = [bbox.width / across.cells, bbox.height / up.cells];
        pen.rect(left - width / 2, top - height / 2, width + 0.5, height + 0.5);
      } else {
        pen.arc(left, top, radius * uPlot.pxRatio, 0, 2 * Math.PI);
      }
    };
    const [low, high] = this.shades;
    const colours = new Map(this.data.seeds.map(({ seed }) => seed).sort((a, b) => a - b).map((seed, index) => [seed, seriesColour(index)]));
    const [shown, { playing }] = [this.seed, this.player];
    pen.save();
    for (const elite of this.drawn) {
      pen.globalAlpha = elite.seed === shown ? 1 : 0.5;
      pen.fillStyle = this.data.shade ? viridis(high > low ? ((elite.shade ?? low) - low) / (high - low) : 0.5) : (colours.get(elite.seed) ?? "");
      outline(elite, elite.seed === shown ? 4.5 : 3.5);
      pen.fill();
    }
    [pen.globalAlpha, pen.lineWidth, pen.strokeStyle] = [1, 2.5 * uPlot.pxRatio, colour(this.data.shade ? "series-1" : "ink")];
    const standIn = this.drawn.find(({ seed, number }) => seed === playing?.seed && number === playing.elite);
    for (const [elite, dashes] of [[standIn, [3, 3]], [this.chosen, []]] as const) {
      if (elite) {
        pen.setLineDash(dashes.map((length) => length * uPlot.pxRatio));
        outline(elite, 8);
        pen.stroke();
      }
    }
    pen.restore();
  }

  private under(plot: uPlot, [left, top]: Range): Placed | undefined {
    const [width, height] = this.cellSize(plot) ?? [2 * REACH_PX, 2 * REACH_PX];
    const distance = ({ x, y }: Elite) => Math.max(Math.abs(plot.valToPos(x, "x") - left) / width, Math.abs(plot.valToPos(y, "y") - top) / height);
    return least(this.drawn.filter((elite) => distance(elite) <= 0.5), distance);
  }

  /** From one elite to another, in widths and heights of the map. */
  private offset(from: Elite, to: Elite): Range {
    const [[left, right], [bottom, top]] = this.ranges;
    return [(to.x - from.x) / (right - left), (to.y - from.y) / (top - bottom)];
  }

  private choose(elite: Placed | undefined): void {
    if (elite) {
      const distances = new Map(this.all.filter(({ seed }) => seed === elite.seed).map((other) => [other.number, Math.hypot(...this.offset(elite, other))]));
      const distanceTo = (other: number) => (other === elite.number ? -1 : (distances.get(other) ?? Infinity));
      this.player.choose({ experiment: this.experiment, seed: elite.seed, elite: { number: elite.number, distanceTo } });
    }
  }

  private step(event: KeyboardEvent): void {
    const [direction, from, shown] = [ARROWS[event.key], this.chosen, this.seed];
    if (!direction) {
      return;
    }
    event.preventDefault();
    const [[right, up], own] = [direction, this.all.filter(({ seed }) => seed === shown)];
    const cost = (to: Elite) => {
      const [x, y] = this.offset(from ?? to, to);
      const ahead = x * right + y * up;
      return ahead > 0 || !from ? ahead + 3 * Math.abs(x * up + y * right) : Infinity;
    };
    this.choose(least(own.filter((elite) => cost(elite) < Infinity), cost));
  }
}
