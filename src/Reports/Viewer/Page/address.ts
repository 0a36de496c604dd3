import { type Player, SPEEDS, type State, SWITCHES } from "./player";
import { held, momentAt } from "./tracks";
import { HOME, type View } from "./view";

const OFF = ["0", "false", "off", "no"];

/** Applies the part of an address after "#", as in replay.html#t=4.5&speed=0.1&camera=side&forces=1, so that a slide can link to a moment. */
export function applyAddress(player: Player, fragment: string): void {
  const given = new URLSearchParams(fragment.slice(1));
  const { state } = player;
  const time = parseTime(player, given.get("t") ?? "");
  const flag = (name: string, otherwise: boolean) => (given.has(name) ? !OFF.includes(given.get(name)?.toLowerCase() ?? "") : otherwise);
  const usual = { ...state, charts: state.charts && !flag("present", false) };
  const followed = player.actors.findIndex(({ name }) => name === given.get("follow"));
  player.set({
    ...Object.fromEntries(SWITCHES.map((name) => [name, flag(name, usual[name])])),
    time: time ?? state.time,
    playing: flag("play", state.playing && time === undefined),
    speed: SPEEDS.find((speed) => speed === Number(given.get("speed"))) ?? state.speed,
    camera: player.cameras.find((camera) => camera === given.get("camera")) ?? state.camera,
    followed: followed < 0 ? state.followed : followed,
    view: parseView(given.get("view") ?? "") ?? HOME,
  });
}

/** The part after "#" that brings a fresh page to what the reader sees now. */
export function addressOf(player: Player): string {
  const { state, initial } = player;
  const { turn, tilt, zoom, pan } = state.view;
  const usual: State = { ...initial, charts: !state.present };
  const fields = new URLSearchParams({ t: state.time.toPrecision(9), camera: state.camera });
  const add = (isWanted: boolean, name: string, value: string) => isWanted && fields.set(name, value);
  add(state.speed !== initial.speed, "speed", String(state.speed));
  add(player.actors.length > 1, "follow", player.followedActor?.name ?? "");
  add(state.view !== HOME, "view", [turn, tilt, zoom, ...pan].map((number) => Number(number.toFixed(4))).join("_"));
  for (const name of SWITCHES) {
    add(state[name] !== usual[name], name, state[name] ? "1" : "0");
  }
  return `#${fields.toString()}`;
}

// A time copied from the clock has been rounded, and means the frame that it was rounded from.
function parseTime({ times }: Player, text: string): number | undefined {
  const time = Number.parseFloat(text);
  if (Number.isNaN(time)) {
    return undefined;
  }
  const { frame, share } = momentAt(times, time);
  const nearest = held(times, frame + Math.round(share));
  const rounding = 0.501 * 10 ** -(text.split(".")[1]?.length ?? 0);
  return Math.abs(nearest - time) <= rounding ? nearest : time;
}

function parseView(text: string): View | undefined {
  const [turn = NaN, tilt = 0, zoom = 1, x = 0, y = 0, z = 0] = text.split("_").map((part) => Number.parseFloat(part));
  return Number.isFinite(turn + tilt + zoom + x + y + z) ? { turn, tilt, zoom, pan: [x, y, z] } : undefined;
}
