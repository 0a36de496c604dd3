import { Vector3 } from "three";
import type { Player } from "../player";
import { type Actor, type Channel, endOf } from "../take";
import { spaced } from "../text";

// A curve with more swings than this is a smear when drawn whole, so its chart shows a few swings round the clock.
const MAX_SWINGS = 12;

// More curves than this hide one another, so the rest wait until the reader asks for them.
const CURVES_AT_FIRST = 4;

export interface Curve {
  name: string;
  colour: string;
  channel: Channel;
  isShown: boolean;
}

/** What one chart shows. */
export interface Plan {
  heading: string;
  curves: [Curve, ...Curve[]];
  /** The mean time between swings, or zero if there are few enough to draw them all. */
  period: number;
}

/** The charts of the followed actor, one for each title among the channels. */
export function planCharts(player: Player): Plan[] {
  const titles = new Set(player.channels.flatMap((channel) => channel.chart ?? []));
  return [...titles].flatMap((title) => planChart(player, title) ?? []);
}

// A slow chart with one curve for each actor compares them. Any other would be a tangle, and shows the followed actor alone.
function planChart({ channels, actors, followedActor: actor, data }: Player, title: string): Plan | undefined {
  const all = channels.filter((channel) => channel.chart === title);
  const recorded = all.filter((channel) => channel.owner === actor);
  const own = recorded.length === 0 && actor && all[0] ? fromPath(actor, all[0]) : recorded;
  const [widest] = byRange(own);
  if (!widest) {
    return undefined;
  }
  const period = actor ? periodIfFast(widest) : 0;
  const isByActor = actors.length > 1 && own.length === 1;
  const shown = isByActor && period === 0 && !widest.labels ? [...new Set([...all, widest])] : own;

  // The two sides of a body mostly move alike.
  const oneSide = byRange(own).sort((a, b) => Number(a.name.startsWith("right_")) - Number(b.name.startsWith("right_")));

  // Where the first colours stand for actors, channels have others.
  const firstColour = actors.length > 1 ? data.palette.length / 2 : 0;
  const [first, ...rest] = shown.map((channel, i) => ({
    name: isByActor ? "" : spaced(channel.name),
    colour: (isByActor ? channel.owner?.colour : data.palette[(firstColour + i) % data.palette.length]) ?? "grey",
    channel,
    isShown: oneSide.indexOf(channel) < CURVES_AT_FIRST,
  }));
  const heading = actor && actors.length > 1 && shown.length === own.length ? `${title}, ${actor.name}` : title;
  return first && { heading, curves: [first, ...rest], period };
}

// A flock records little of its followers, but their paths give their height and speed.
function fromPath(actor: Actor, like: Channel): Channel[] {
  const { times, root: { position } } = actor;
  const interval = endOf(actor) / (times.length - 1);
  const measures: Record<string, ((frame: number) => number) | undefined> = {
    "y m": (frame) => position.inFrame(frame).y,
    "speed m/s": (frame) => position.slope({ frame: Math.max(1, Math.min(frame, times.length - 2)), share: 0 }, new Vector3()).length() / interval,
  };
  const measure = measures[`${like.name} ${like.unit}`];
  return measure ? [{ ...like, owner: actor, times, values: times.map((_, frame) => measure(frame)) }] : [];
}

/** The lowest and highest of the values that are known. */
export function limits(values: Iterable<number>): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    [min, max] = [value < min ? value : min, value > max ? value : max];
  }
  return [min, max];
}

/** The widest first. */
function byRange(channels: Channel[]): Channel[] {
  const ranges = new Map(channels.map((channel) => [channel, limits(channel.values).reduce((min, max) => max - min)]));
  return [...channels].sort((a, b) => (ranges.get(b) ?? 0) - (ranges.get(a) ?? 0));
}

function periodIfFast(channel: Channel): number {
  const swings = countSwings(channel.values);
  return swings > MAX_SWINGS ? endOf(channel) / swings : 0;
}

/** How often a series rises from well below its mean to well above it. */
function countSwings(values: Float32Array): number {
  const known = values.filter((value) => !Number.isNaN(value));
  const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
  const band = known.reduce((sum, value) => sum + Math.abs(value - mean), 0) / known.length / 2;
  let [swings, isLow] = [0, false];
  for (const value of known) {
    swings += Number(isLow && value > mean + band);
    isLow = value < mean - band || (isLow && value <= mean + band);
  }
  return swings;
}
