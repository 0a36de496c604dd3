import uPlot from "uplot";
import { element } from "../../Viewer/Page/dom";
import { rounded } from "./data";
import { colour, font, textSize } from "./theme";

export type Range = [number, number];

/** "signed" is like "log" away from zero, and linear near it. */
export type Scale = "linear" | "log" | "signed";

/** What a frame shows. Places are in CSS pixels from the top left corner of the area between the axes. */
export interface Drawing {
  xTitle: string;
  yTitle: string;
  xRange: Range;
  yRange(visible: Range): Range;
  scale: Scale;
  /** Whether x is a count, such as generations. Then a drag zooms. */
  isProgress: boolean;
  /** Room on the right for names, in widths of a letter. */
  margin: number;
  paint(plot: uPlot): void;
  /** Hears where the pointer is, or undefined when it leaves. Returns the words for a tip, if it points at something. */
  point?(plot: uPlot, place: Range | undefined): string | undefined;
  click?(plot: uPlot, place: Range): void;
}

const WHOLE_STEPS = Array.from({ length: 15 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();
const DISTRIBUTIONS = { linear: 1, log: 3, signed: 4 };

/** A pair of axes that fills the width of its host. It keeps the reader's zoom when its drawing is replaced. */
export class Frame {
  zoom?: Range;
  private plot?: uPlot;
  private drawing?: Drawing;
  private builtFor = "";
  private readonly tip = Object.assign(element("div", "tip"), { hidden: true });

  /** @param height In heights of the charts' text, at most. */
  constructor(private readonly host: HTMLElement, private readonly height: number, private readonly zoomed?: () => void) {
    host.classList.add("chart");
    host.setAttribute("role", "img");
    new ResizeObserver(() => {
      if (this.plot?.width !== host.clientWidth) {
        requestAnimationFrame(() => this.refresh());
      }
    }).observe(host);
    host.closest("details")?.addEventListener("toggle", () => this.refresh());
  }

  show(drawing: Drawing): void {
    this.drawing = drawing;
    this.host.setAttribute("aria-label", `${drawing.yTitle} against ${drawing.xTitle}`);
    this.refresh();
  }

  zoomTo(range: Range | undefined): void {
    this.zoom = range;
    this.refresh();
    this.zoomed?.();
  }

  repaint(): void {
    this.plot?.redraw(false);
  }

  private refresh(): void {
    const { drawing, host } = this;

    // A chart in a closed fold waits until it is opened.
    if (!drawing || host.closest("details:not([open])") || host.clientWidth === 0) {
      return;
    }
    const looks = [drawing.xTitle, drawing.yTitle, drawing.scale, drawing.margin, host.clientWidth, font(), colour("ink")].join();
    const data: uPlot.AlignedData = [this.zoom ?? drawing.xRange, [1, 1]];
    if (this.plot && looks === this.builtFor) {
      this.plot.setData(data);
      return;
    }
    this.builtFor = looks;
    this.plot?.destroy();
    this.plot = new uPlot(this.options(drawing), data, host);
    this.listen(this.plot);
  }

  private options(first: Drawing): uPlot.Options {
    const [size, width] = [textSize(), this.host.clientWidth];
    const drawing = () => this.drawing ?? first;
    const visible = () => this.zoom ?? drawing().xRange;
    const axis: uPlot.Axis = {
      stroke: colour("muted"),
      font: font(),
      labelFont: font(1.08),
      labelSize: 1.8 * size,
      grid: { stroke: colour("grid"), width: 1 },
      ticks: { show: false },
      values: (_, ticks: (number | null)[]) => ticks.map((tick) => (tick === null ? "" : rounded(tick))),
    };
    const tickRoom = (ticks: string[] | null) => size * (1.1 + 0.6 * Math.max(2, ...(ticks ?? []).map((text) => text.length)));
    return {
      width,
      height: Math.round(Math.min(this.height * size, 0.85 * width)),
      legend: { show: false },
      cursor: { x: false, y: false, points: { show: false }, drag: { x: first.isProgress, setScale: false, dist: 6 }, bind: { dblclick: () => null } },
      padding: [size, size * (1.5 + 0.6 * first.margin), 0, 0],
      series: [{}, { paths: () => null, points: { show: false } }],
      scales: {
        x: { time: false, range: visible },
        // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- uPlot's enum exists only in its type declarations.
        y: { distr: DISTRIBUTIONS[first.scale], range: () => drawing().yRange(visible()) },
      },
      axes: [
        { ...axis, label: first.xTitle, size: 2.1 * size, space: 5.5 * size, ...(first.isProgress && { incrs: WHOLE_STEPS }) },
        { ...axis, label: first.yTitle || undefined, size: (_, ticks: string[] | null) => tickRoom(ticks), space: 2.8 * size },
      ],
      hooks: {
        draw: [(plot) => drawing().paint(plot)],
        setSelect: [(plot) => this.zoomToSelection(plot)],
      },
    };
  }

  private zoomToSelection(plot: uPlot): void {
    const { left, width } = plot.select;
    if (width > 0) {
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      this.zoomTo([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
    }
  }

  private listen(plot: uPlot): void {
    const { over } = plot;
    const placeOf = (event: MouseEvent): Range => {
      const box = over.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    over.append(this.tip);
    over.addEventListener("mousemove", (event) => this.point(plot, placeOf(event)));
    over.addEventListener("mouseleave", () => this.point(plot, undefined));
    over.addEventListener("click", (event) => this.drawing?.click?.(plot, placeOf(event)));
    over.addEventListener("dblclick", () => this.zoomTo(undefined));
  }

  private point(plot: uPlot, place: Range | undefined): void {
    const words = this.drawing?.point?.(plot, place);
    this.tip.hidden = !words;
    plot.over.style.cursor = words && this.drawing?.click ? "pointer" : "";
    if (words && place) {
      const [x, y] = place;
      this.tip.textContent = words;
      this.tip.style.left = `${Math.max(0, Math.min(x - this.tip.offsetWidth / 2, plot.over.clientWidth - this.tip.offsetWidth))}px`;
      this.tip.style.top = `${y > this.tip.offsetHeight + 14 ? y - this.tip.offsetHeight - 14 : y + 22}px`;
    }
  }
}
