import { element } from "../dom";
import { type Player, SPEEDS } from "../player";
import { decimals, quantity, setText } from "../text";
import type { Action } from "./actions";

const MOUSE_HELP = "Drag to turn the view, scroll or pinch to zoom, and right-drag to pan. Drag in a chart to move the clock, and click a name there to show or hide its curve.";

// Paths in a box of 16 by 16.
const PLAY = "M4 2l10 6-10 6z";
const PAUSE = "M3 2h4v12H3zM9 2h4v12H9z";
const ICONS: Record<string, string> = {
  back: "M3 3h2v10H3zM13 3v10L6 8z",
  play: PLAY,
  forward: "M11 3h2v10h-2zM3 3v10l7-5z",
  repeat: "M2 4h9V2l4 3-4 3V6H4v2H2zM14 12H5v2l-4-3 4-3v2h7V8h2z",
  link: "M7 4v2H4a2 2 0 000 4h3v2H4a4 4 0 010-8zM9 4h3a4 4 0 010 8H9v-2h3a2 2 0 000-4H9zM5 7h6v2H5z",
  present: "M1 2h14v10H9v1h3v2H4v-2h3v-1H1zM3 4v6h10V4z",
  fullscreen: "M2 2h5v2H4v3H2zM9 2h5v5h-2V4H9zM2 9h2v3h3v2H2zM12 9h2v5H9v-2h3z",
};

/** The bar under the stage, and the list of keys that it opens. */
export class Controls {
  readonly node: HTMLElement;
  readonly help: HTMLElement;
  private readonly scrubber = element("input", "scrubber");
  private readonly clock = element("span", "clock");
  private readonly speed = element("select", "speed", ...SPEEDS.map((speed) => new Option(`${speed}×`, String(speed))));
  private readonly buttons: { action: Action; button: HTMLButtonElement }[] = [];

  constructor(private readonly player: Player, private readonly actions: Map<string, Action>) {
    Object.assign(this.scrubber, { type: "range", min: "0", max: String(player.duration), step: "any", ariaLabel: "Time" });
    this.scrubber.addEventListener("input", () => player.set({ time: this.scrubber.valueAsNumber, playing: false }));
    Object.assign(this.speed, { ariaLabel: "Speed", title: "Speed (− and +)" });
    this.speed.addEventListener("change", () => player.set({ speed: Number(this.speed.value) }));

    const group = (className: string, ...ids: string[]) => element("div", className, ...ids.flatMap((id) => this.button(id)));
    const timeline = element("div", "timeline", group("group", "back", "play", "forward"), this.scrubber, this.clock, ...this.button("repeat"));
    const groups = [
      group("group joined", ...player.cameras),
      group("group", "forces", "trails", "wake", "rays", "contacts", "charts"),
      group("group", "link", "present", "fullscreen", "help"),
    ];
    this.node = element("div", "controls", timeline, element("div", "choices", this.speed, ...groups));
    const rows = [...actions.values()].map(({ hint, name }) => element("div", "", element("kbd", "", hint), name));
    this.help = element("div", "help", ...rows, element("p", "", MOUSE_HELP));
  }

  update(): void {
    const { state, duration, interval, data } = this.player;
    const digits = decimals(Math.ceil(-Math.log10(interval) - 1e-3));
    this.scrubber.valueAsNumber = state.time;
    this.scrubber.style.setProperty("--played", `${(100 * state.time) / (duration || 1)}%`);
    const end = quantity(duration, data.time_unit, digits);
    setText(this.clock, `${quantity(state.time, "", digits)} / ${end}`);
    this.clock.style.minWidth = `${2 * end.length - 1}ch`;
    if (this.speed.value !== String(state.speed)) {
      this.speed.value = String(state.speed);
    }
    this.help.hidden = !state.help;
    this.node.querySelector("[name=play] path")?.setAttribute("d", state.playing ? PAUSE : PLAY);
    for (const { action, button } of this.buttons) {
      button.ariaPressed = action.isOn ? String(action.isOn()) : null;
    }
  }

  private button(id: string): HTMLButtonElement[] {
    const action = this.actions.get(id);
    if (!action) {
      return [];
    }
    const path = ICONS[id];
    const button = element("button", "", path ? icon(path) : id === "help" ? "?" : action.name);
    Object.assign(button, { name: id, title: `${action.name} (${action.hint})`, ariaLabel: action.name });
    button.addEventListener("click", action.run);
    this.buttons.push({ action, button });
    return [button];
  }
}

function icon(outline: string): SVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const [svg, path] = [document.createElementNS(namespace, "svg"), document.createElementNS(namespace, "path")];
  svg.setAttribute("viewBox", "0 0 16 16");
  path.setAttribute("d", outline);
  path.setAttribute("fill-rule", "evenodd");
  svg.append(path);
  return svg;
}
