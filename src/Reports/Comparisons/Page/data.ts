/** What ChartData.cs writes. */
export interface CurvesData {
  columns: { name: string; meaning: string }[];
  /** The one that is compared. */
  column: string;
  /** How to read the medians, and all else that a reader should know, as sentences. */
  on_medians: string;
  notes: string;
  axis: Axis;
  logarithmic: boolean;
  experiments: Experiment[];
}

export type Axis = "generations" | "evaluations";

export interface Experiment extends Record<Axis, Grid> {
  label: string;
  /** The number of its colour. */
  style: number;
  /** Whether it is drawn when the page opens. */
  shown: boolean;
  seeds: Seed[];
}

export interface Seed {
  number: number;
  ends_early: boolean;
  /** The champion's score in generations.csv, if the closing validation found a better one. */
  score_before_closing: number | null;
  /** Replays its champion. */
  command: string;
}

interface Grid {
  x: number[];
  /** Each seed's last point. */
  ends: number[];
  sound_until: number;
  /** The x of the first and last generation of each stage, which are the same in every seed. The curves have a gap between stages. */
  stages: { name: string; from: number; to: number }[];
  /** For each column, in Base64, 32-bit floats: the median, the band's edges, then each seed. Null if they are as for generations. */
  curves: string[] | null;
}

/** One experiment's curves of one column. NaN marks a gap. */
export interface Trace {
  experiment: Experiment;
  grid: Grid;
  median: Float32Array;
  low: Float32Array;
  high: Float32Array;
  seeds: Float32Array[];
}

export const CHAMPION = "champion";

export function trace(data: CurvesData, experiment: Experiment, axis: Axis, column: string): Trace {
  const grid = experiment[axis];
  const packed = (grid.curves ?? experiment.generations.curves)?.[data.columns.findIndex(({ name }) => name === column)] ?? "";
  const numbers = new Float32Array(Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0)).buffer);
  const line = (index: number) => numbers.subarray(index * grid.x.length, (index + 1) * grid.x.length);
  return { experiment, grid, median: line(0), low: line(1), high: line(2), seeds: grid.ends.map((end, seed) => line(3 + seed).subarray(0, end + 1)) };
}

/** The score of a seed's champion at a generation that the curves have, or at the seed's end if that is earlier. */
export function championAt(data: CurvesData, label: string, seed: number, generation: number): number | undefined {
  const experiment = data.experiments.find((each) => each.label === label);
  if (!experiment) {
    return undefined;
  }
  const champions = trace(data, experiment, "generations", CHAMPION);
  const values = champions.seeds[experiment.seeds.findIndex(({ number }) => number === seed)];
  return values?.[Math.min(values.length - 1, nearest(champions, generation))];
}

/** The generation of a point. Both axes have the same points, unless seeds differ in their populations. */
export function generationOf({ experiment, grid }: Trace, point: number): number {
  const generations = experiment.generations.x;
  return Math.floor(generations[Math.round((point * (generations.length - 1)) / Math.max(1, grid.x.length - 1))] ?? 1);
}

/** The point nearest to x. */
export function nearest({ grid }: Trace, x: number): number {
  const after = grid.x.findIndex((value) => value >= x);
  if (after < 0) {
    return grid.x.length - 1;
  }
  return x - (grid.x[after - 1] ?? -Infinity) < (grid.x[after] ?? x) - x ? after - 1 : after;
}

export function rounded(value: number | null | undefined): string {
  if (value === undefined || value === null || !Number.isFinite(value)) {
    return "–";
  }
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) {
    return value.toExponential(2);
  }
  return value.toLocaleString("en", size >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 });
}
