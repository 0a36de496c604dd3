import type { CameraName, Player, Switch } from "../player";
import { HOME, moved, type View } from "../view";

/** Something that the reader can do, by a key or by a button. */
export interface Action {
  name: string;
  /** As the list of keys shows it. */
  hint: string;
  /** Values of KeyboardEvent.key, in lower case. */
  keys: string[];
  run: () => void;
  /** For one that stays switched on. */
  isOn?: () => boolean;
}

/** What the actions need of the page round the player. */
export interface Surroundings {
  root: HTMLElement;
  hasCharts: boolean;
  /** Only a page that is all replay has an address of its own. */
  copyLink?: () => void;
}

const CAMERA_KEYS: Record<CameraName, string> = { follow: "1", orbit: "2", side: "3" };
const OVERLAY_KEYS = { wake: "v", rays: "y", contacts: "o" };
const CAMERA_MOVES: [name: string, key: string, change: Partial<View>][] = [
  ["Turn the view left", "q", { turn: -15 }],
  ["Turn the view right", "e", { turn: 15 }],
  ["Look from higher", "w", { tilt: 10 }],
  ["Look from lower", "s", { tilt: -10 }],
  ["Zoom in", "z", { zoom: 1.25 }],
  ["Zoom out", "x", { zoom: 0.8 }],
];

/** All that this recording allows, by the names that its buttons go by. */
export function listActions(player: Player, { root, hasCharts, copyLink }: Surroundings): Map<string, Action> {
  const actions = new Map<string, Action>();
  const add = (id: string, name: string, hint: string, keys: string[], run: () => void, isOn?: () => boolean) =>
    actions.set(id, { name, hint, keys, run, isOn });
  const addSwitch = (option: Switch, key: string, isPossible = true) =>
    isPossible && add(option, capitalised(option), key.toUpperCase(), [key], () => player.toggle(option), () => player.state[option]);
  const present = (isOn: boolean) => {
    player.present(isOn);
    fillScreen(root, isOn);
  };

  add("play", "Play or pause", "Space", [" ", "k"], () => player.togglePlaying());
  add("back", "One frame back", "←", ["arrowleft", ","], () => player.step(-1));
  add("forward", "One frame forward", "→", ["arrowright", "."], () => player.step(1));
  add("rewind", "One second back", "Shift ←", ["shift+arrowleft", "j"], () => player.skip(-1));
  add("skip", "One second forward", "Shift →", ["shift+arrowright", "l"], () => player.skip(1));
  add("start", "To the start", "Home", ["home"], () => player.set({ time: 0 }));
  add("end", "To the end", "End", ["end"], () => player.set({ time: player.duration, playing: false }));
  add("slower", "Slower", "−", ["-", "["], () => player.changeSpeed(-1));
  add("faster", "Faster", "+", ["+", "=", "]"], () => player.changeSpeed(1));
  addSwitch("repeat", "r");
  for (const camera of player.cameras) {
    const key = CAMERA_KEYS[camera];
    add(camera, capitalised(camera), key, [key], () => player.set({ camera, view: HOME }), () => player.state.camera === camera);
  }
  for (const [name, key, change] of CAMERA_MOVES) {
    add(name, name, key.toUpperCase(), [key], () => player.set({ view: moved(player.state.view, change) }));
  }
  if (player.actors.length > 1) {
    add("next", "Follow the next one", "N", ["n"], () => player.set({ followed: (player.state.followed + 1) % player.actors.length }));
  }
  addSwitch("forces", "a", player.hasForces);
  addSwitch("trails", "t", player.actors.length > 0);
  for (const { name } of player.takes.flatMap((take) => take.overlays)) {
    addSwitch(name, OVERLAY_KEYS[name]);
  }
  addSwitch("charts", "c", hasCharts);
  if (copyLink) {
    add("link", "Copy a link to this moment", "U", ["u"], copyLink);
  }
  add("present", "Present", "P", ["p"], () => present(!player.state.present), () => player.state.present);
  if (document.fullscreenEnabled) {
    add("fullscreen", "Full screen", "F", ["f"], () => fillScreen(root, !document.fullscreenElement));
  }
  add("help", "List of keys", "?", ["?", "h"], () => player.toggle("help"), () => player.state.help);
  add("close", "Close, or stop presenting", "Esc", ["escape"], () => (player.state.help ? player.toggle("help") : player.state.present && present(false)));
  return actions;
}

export function listenForKeys(target: HTMLElement, actions: Map<string, Action>, signal: AbortSignal): void {
  const onKey = (event: KeyboardEvent) => {
    const key = (event.shiftKey && event.key.startsWith("Arrow") ? "shift+" : "") + event.key.toLowerCase();
    const action = [...actions.values()].find(({ keys }) => keys.includes(key));

    // Space presses a button, ticks a box and opens a list.
    const isTheControls = key === " " && event.target instanceof Element && event.target.matches("button, select, [type=checkbox]");
    if (action && !isTheControls && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action.run();
    }
  };
  target.addEventListener("keydown", onKey, { signal });

  // A button that the mouse has clicked gives up the focus, so that Space still plays and pauses.
  const onClick = (event: MouseEvent) => {
    const button = event.detail > 0 && event.target instanceof Element ? event.target.closest("button") : null;
    button?.blur();
    if (button) {
      target.focus({ preventScroll: true });
    }
  };
  target.addEventListener("click", onClick, { signal });
}

// A browser may refuse, as it does in a frame, and the replay then keeps its size.
function fillScreen(root: HTMLElement, isOn: boolean): void {
  if (document.fullscreenEnabled && isOn !== Boolean(document.fullscreenElement)) {
    (isOn ? root.requestFullscreen() : document.exitFullscreen()).catch(() => undefined);
  }
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
