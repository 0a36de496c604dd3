import { MathUtils } from "three";
import { Course } from "./course";
import type { Ending, ReplayData } from "./data";
import { type Actor, type Channel, endOf, type Take } from "./take";
import { fitted } from "./text";
import { held, momentAt } from "./tracks";
import { HOME, type View } from "./view";

export const SPEEDS = [0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 4];

export const SWITCHES = ["forces", "trails", "wake", "rays", "contacts", "charts", "repeat", "present"] as const;

// How long the last frame and the outcome stay, before a replay that repeats starts again.
const HOLD_SECONDS = 3;

export type Switch = (typeof SWITCHES)[number];
export type CameraName = "follow" | "orbit" | "side";

/** All that the reader can change. */
export interface State extends Record<Switch, boolean> {
  time: number;
  playing: boolean;
  speed: number;
  camera: CameraName;
  /** The index of the actor that cameras and charts attend to. */
  followed: number;
  view: View;
  help: boolean;
}

/** The recordings, the clock and the reader's choices. It draws nothing. */
export class Player {
  readonly actors: Actor[];
  readonly channels: Channel[];
  readonly duration: number;
  readonly cameras: CameraName[];
  readonly hasForces: boolean;
  /** One for each actor. */
  readonly courses: Course[];
  /** Of the longest take's frames. */
  readonly times: Float32Array;
  readonly initial: Readonly<State>;
  private current: State;
  private heldFor = 0;
  private readonly listeners: (() => void)[] = [];

  constructor(readonly data: ReplayData, readonly takes: [Take, ...Take[]]) {
    this.actors = takes.flatMap((take) => take.actors);
    this.courses = this.actors.map((actor) => new Course(actor, data.playback_rate));
    this.channels = takes.flatMap((take) => take.channels);
    this.times = takes.map((take) => take.times).reduce((a, b) => (held(b, Infinity) > held(a, Infinity) ? b : a));
    this.duration = held(this.times, Infinity);
    this.cameras = this.actors.length > 0 ? ["follow", "orbit", "side"] : ["orbit", "side"];
    this.hasForces = takes.some((take) => take.data.typical_force > 0);

    // A close view is worth it for a body with moving parts, unless there are rivals to see it against.
    const isJointed = this.actors.some((actor) => actor.limbs.length > 0);
    const camera = takes.length > 1 ? "orbit" : takes[0].data.view_direction ? "side" : isJointed ? "follow" : "orbit";

    // Of several generations, the last is the one to watch.
    const followed = takes.length > 1 ? this.actors.length - 1 : 0;
    const switches = { forces: false, trails: true, wake: true, rays: true, contacts: true, charts: true, repeat: false, present: false };
    this.current = this.initial = { time: 0, playing: false, speed: 1, camera, followed, view: HOME, help: false, ...switches };
  }

  get state(): Readonly<State> {
    return this.current;
  }

  get followedActor(): Actor | undefined {
    return this.actors[this.current.followed];
  }

  /** The time between frames. */
  get interval(): number {
    return held(this.times, 1) - held(this.times, 0) || 1;
  }

  /** How an actor's episode ended, once the clock has come so far. */
  endingOf(actor: Actor): Ending | undefined {
    const end = endOf(actor);
    const unexplained = end < this.duration ? { words: `Ended at ${fitted(end, this.data.time_unit)}`, is_success: false } : undefined;
    return Math.fround(this.current.time) >= end ? (actor.ending ?? unexplained) : undefined;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  set(change: Partial<State>): void {
    this.current = { ...this.current, ...change };
    this.current.time = MathUtils.clamp(this.current.time, 0, this.duration);
    for (const listener of this.listeners) {
      listener();
    }
  }

  toggle(option: Switch | "help"): void {
    this.set({ [option]: !this.current[option] });
  }

  /** A presentation starts without charts, but may be given them. */
  present(isOn: boolean): void {
    this.set({ present: isOn, charts: !isOn, help: false });
  }

  togglePlaying(): void {
    const { playing, time } = this.current;
    this.set({ playing: !playing, time: !playing && time >= this.duration ? 0 : time });
  }

  /** Pauses on the next recorded frame, or the one before. */
  step(direction: 1 | -1): void {
    const { frame, share } = momentAt(this.times, this.current.time);
    this.set({ playing: false, time: held(this.times, direction < 0 && share > 0.01 ? frame : frame + direction) });
  }

  /** Moves by seconds of playback at normal speed. */
  skip(seconds: number): void {
    this.set({ time: this.current.time + seconds * this.data.playback_rate });
  }

  changeSpeed(notches: number): void {
    this.set({ speed: SPEEDS[SPEEDS.indexOf(this.current.speed) + notches] ?? this.current.speed });
  }

  /** Lets real time pass. The last frame stays: for good or, if the replay repeats, for a while. */
  advance(seconds: number): void {
    const { time, speed, repeat } = this.current;
    this.heldFor = time < this.duration ? 0 : this.heldFor + seconds;
    if (time < this.duration) {
      this.set({ time: time + seconds * speed * this.data.playback_rate });
    } else {
      this.set(!repeat ? { playing: false } : this.heldFor >= HOLD_SECONDS ? { time: 0 } : {});
    }
  }
}
