// What ReplayPage.cs and PackedTake.cs write into the page.

export type Point = [number, number, number];

export interface ReplayData {
  title: string;
  length_unit: string;
  time_unit: string;
  /** Scene time in a second of playback at normal speed. */
  playback_rate: number;
  palette: string[];
  takes: TakeData[];
}

export interface TakeData {
  actors: { name: string; colour: string; size: number; shapes: number }[];
  typical_force: number;
  crowd: { agents: number; kinds: AgentKind[] } | null;
  channels: ChannelData[];
  markers: Marker[];
  ground: number | null;
  bounds: [Point, Point] | null;
  view_direction: Point | null;
  ending: Ending | null;
  obstacles: ObstacleData[];
  overlays: OverlayData[];
  series: string;
}

export interface Ending {
  words: string;
  is_success: boolean;
}

export interface ObstacleData {
  colour: string;
  position: Point;
  orientation: [number, number, number, number];
}

export interface OverlayData {
  name: "wake" | "rays" | "contacts";
  /** How to read it. */
  meaning: string;
  /** For how long a line is shown. */
  life: number;
  fades: boolean;
  /** In pixels. */
  width: number;
}

export interface AgentKind {
  name: string;
  colour: string;
  size: number;
}

export interface Marker {
  name: string;
  position: Point;
  radius: number;
}

export interface ChannelData {
  name: string;
  /** The index of the actor that it describes, if there are actors. */
  actor: number;
  unit: string;
  chart: string | null;
  labels: string[] | null;
  decimals: number;
  /** Whether each value is a mean over a control step. */
  is_mean: boolean;
}
