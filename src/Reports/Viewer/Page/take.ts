import type { AgentKind, ChannelData, Ending, ObstacleData, OverlayData, TakeData } from "./data";
import { held, TurnTrack, VectorTrack } from "./tracks";
import { SeriesReader } from "./unpack";

/** One recording, unpacked. */
export interface Take {
  data: TakeData;
  times: Float32Array;
  actors: Actor[];
  crowd: Crowd | null;
  channels: Channel[];
  obstacles: Obstacle[];
  overlays: Overlay[];
}

export interface Actor {
  name: string;
  colour: string;
  /** The diameter of a ball that holds it. */
  size: number;
  times: Float32Array;
  ending: Ending | null;
  /** Its pose is in the world's frame. */
  root: Shape;
  /** Their poses are in the root's frame. */
  limbs: Shape[];
}

export interface Shape {
  corners: Float32Array;
  /** 0xRRGGBB for each corner. */
  colours: Float32Array;
  position: VectorTrack;
  orientation: TurnTrack;
  /** In the world's frame. */
  force: VectorTrack;
}

export interface Crowd {
  kinds: AgentKind[];
  times: Float32Array;
  agents: { position: VectorTrack; type: Float32Array }[];
}

export interface Channel extends ChannelData {
  owner: Actor | undefined;
  times: Float32Array;
  values: Float32Array;
}

export interface Obstacle extends ObstacleData {
  corners: Float32Array;
}

/** Lines that each appear at a time, in order of that time. */
export interface Overlay extends OverlayData {
  births: Float32Array;
  from: VectorTrack;
  to: VectorTrack;
  /** 0xRRGGBB for each line. */
  colours: Float32Array;
  /** Those of its take's frames, at which `drift` says how far all the lines have been carried. */
  times: Float32Array;
  drift: VectorTrack;
}

/** The time of the last frame. */
export function endOf({ times }: { times: Float32Array }): number {
  return held(times, Infinity);
}

/** Reads the series in the order in which PackedTake.cs packs them. */
export async function unpackTake(data: TakeData): Promise<Take> {
  const reader = await SeriesReader.open(data.series);
  const shape = (): Shape => ({
    corners: reader.next(),
    colours: reader.next(),
    position: new VectorTrack(reader),
    orientation: new TurnTrack(reader),
    force: new VectorTrack(reader),
  });
  const agent = () => ({ position: new VectorTrack(reader), type: reader.next() });

  const times = reader.next();
  const actors = data.actors
    .filter(({ shapes }) => shapes > 0)
    .map(({ name, colour, size, shapes }) => ({ name, colour, size, times, ending: data.ending, root: shape(), limbs: Array.from({ length: shapes - 1 }, shape) }));
  const crowd = data.crowd && { kinds: data.crowd.kinds, times, agents: Array.from({ length: data.crowd.agents }, agent) };
  const channels = data.channels.map((channel) => ({ ...channel, owner: actors[channel.actor], times, values: reader.next() }));
  const obstacles = data.obstacles.map((obstacle) => ({ ...obstacle, corners: reader.next() }));
  const overlays = data.overlays.map((overlay) => ({
    ...overlay,
    births: reader.next(),
    from: new VectorTrack(reader),
    to: new VectorTrack(reader),
    colours: reader.next(),
    times,
    drift: new VectorTrack(reader),
  }));
  return { data, times, actors, crowd, channels, obstacles, overlays };
}
