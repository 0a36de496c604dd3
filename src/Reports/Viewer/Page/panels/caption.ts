import { element } from "../dom";
import type { Player } from "../player";
import { type Channel, endOf } from "../take";
import { decimals, quantity, reading, setText, spaced } from "../text";

const ANNOUNCEMENT_MILLISECONDS = 2500;

/** What is written over the stage: the title, who is who, and how the followed actor is doing. */
export class Caption {
  readonly nodes: HTMLElement[];
  /** For the stage's scales. */
  readonly note = element("div", "note");
  private readonly title: HTMLElement;
  private readonly rows: HTMLElement[];
  private readonly pace = element("div", "pace");
  private readonly outcome = element("div", "outcome");
  private readonly announcement = element("div", "announcement");
  private readonly choices: HTMLButtonElement[];
  private readonly states: { channel: Channel; node: HTMLElement }[];
  private silence?: number;

  constructor(private readonly player: Player) {
    const { crowd } = player.takes[0];
    this.choices = (player.actors.length > 1 ? player.actors : []).map((actor, followed) => {
      const button = chip(element("button", "chip", actor.name), actor.colour);
      button.title = "Follow this one (N)";
      button.addEventListener("click", () => player.set({ followed }));
      return button;
    });
    const kinds = (crowd && crowd.kinds.length > 1 ? crowd.kinds : []).map((kind) => chip(element("span", "chip", kind.name), kind.colour));
    this.states = player.channels.filter((channel) => channel.labels).map((channel) => ({ channel, node: element("span", "state") }));
    this.rows = [[...this.choices, ...kinds], this.states.map(({ node }) => node)].map((chips) => element("div", "legend", ...chips));
    this.title = element("div", "title", player.data.title);
    this.outcome.role = this.announcement.role = "status";
    this.nodes = [
      element("div", "caption", element("div", "headline", this.title, this.pace), ...this.rows),
      element("div", "footing", this.announcement, this.outcome, this.note),
    ];
  }

  /** Where there is writing, in the window. */
  get boxes(): DOMRect[] {
    return [this.title, this.pace, ...this.rows, this.announcement, this.outcome, this.note].map((node) => node.getBoundingClientRect());
  }

  /** Shows a message for a moment. */
  announce(text: string): void {
    setText(this.announcement, text);
    clearTimeout(this.silence);
    this.silence = setTimeout(() => setText(this.announcement, ""), ANNOUNCEMENT_MILLISECONDS);
  }

  update(): void {
    const { state: { time, followed }, followedActor: actor } = this.player;
    this.choices.forEach((button, i) => (button.ariaPressed = String(i === followed)));
    for (const { channel, node } of this.states) {
      node.hidden = channel.owner !== actor;
      setText(node, `${spaced(channel.name)}: ${reading(channel, time)}`);
    }

    const ending = actor && this.player.endingOf(actor);
    setText(this.outcome, ending ? (this.choices.length > 0 ? `${actor.name}: ` : "") + ending.words : "");
    this.outcome.classList.toggle("success", ending?.is_success === true);
    setText(this.pace, this.describePace());
  }

  private describePace(): string {
    const { state: { time, followed }, data, courses, followedActor: actor } = this.player;
    const speed = courses[followed]?.velocity(time).length();
    const isKnown = actor && speed !== undefined && time <= endOf(actor) && data.length_unit === "m" && data.time_unit === "s";
    return isKnown ? quantity(speed, "m/s", decimals(actor.size < 0.3 ? 2 : 1)) : "";
  }
}

function chip<Node extends HTMLElement>(node: Node, colour: string): Node {
  node.style.setProperty("--colour", colour);
  return node;
}
