import type uPlot from "uplot";
import { least } from "../../Flights/Page/player";
import { nearest, type Trace } from "./data";
import type { Drawing, Range, Scale } from "./frame";
import { Painter, type View } from "./paint";

/** A point of one seed's curve. */
export interface Hit {
  trace: Trace;
  /** Its index among the experiment's seeds. */
  seed: number;
  point: number;
}

const REACH_PX = 40;

export function curves(view: View, yTitle: string, logarithmic: boolean): Drawing {
  const end = Math.max(1, ...view.traces.map(({ grid }) => grid.x.at(-1) ?? 1));
  const [lowest] = extent(view, [0, end]);
  const scale = !logarithmic ? "linear" : lowest > 0 ? "log" : "signed";
  const longestName = Math.max(0, ...view.traces.flatMap(({ experiment }) => experiment.seeds.map(({ number }) => `seed ${number}`.length)));
  return {
    xTitle: view.axis,
    yTitle,
    xRange: [0, end],
    yRange: (visible) => padded(extent(view, visible), scale),
    scale,
    isProgress: true,
    margin: view.namesSeeds ? longestName : 0,
    paint: (plot) => new Painter(plot, view).paint(),
  };
}

/** The seed whose curve passes closest to a place, if any is near. */
export function hit(plot: uPlot, view: View, [left, top]: Range): Hit | undefined {
  const x = plot.posToVal(left, "x");
  const candidates = (view.withSeeds ? [...view.traces, ...view.training] : []).flatMap((trace) =>
    trace.seeds.map((values, seed) => {
      const point = Math.min(values.length - 1, nearest(trace, x));
      const across = point < values.length - 1 ? 0 : Math.max(0, left - plot.valToPos(trace.grid.x[point] ?? NaN, "x"));
      const distance = Math.hypot(across, plot.valToPos(values[point] ?? NaN, "y") - top);
      return { trace: view.traces.find(({ experiment }) => experiment === trace.experiment) ?? trace, seed, point, distance };
    }));
  return least(candidates.filter(({ distance }) => distance <= REACH_PX), ({ distance }) => distance);
}

function extent(view: View, [from, to]: Range): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const { grid, median, seeds, ...band } of [...view.traces, ...view.training]) {
    for (const values of [...(view.withMedians ? [median, band.low, band.high] : []), ...(view.withSeeds ? seeds : [])]) {
      values.forEach((value, point) => {
        // The points just outside count, since their lines lead in.
        const isVisible = (grid.x[point + 1] ?? grid.x[point] ?? to) >= from && (grid.x[point - 1] ?? from) <= to;
        if (isVisible && Number.isFinite(value)) {
          [low, high] = [Math.min(low, value), Math.max(high, value)];
        }
      });
    }
  }
  return low <= high ? [low, high] : [1, 1];
}

function padded(range: Range, scale: Scale): Range {
  const transforms = { linear: [Number, Number], log: [Math.log, Math.exp], signed: [Math.asinh, Math.sinh] } as const;
  const [forth, back] = transforms[scale];
  const [low, high] = [forth(range[0]), forth(range[1])];
  const pad = high > low ? 0.04 * (high - low) : Math.max(0.5, 0.05 * Math.abs(low));
  return [back(low - pad), back(high + pad)];
}
