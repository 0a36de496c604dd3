import { element } from "../../Viewer/Page/dom";
import { COLOURS } from "./theme";

export interface Chip {
  name: string;
  reading?: string;
  /** The number of its colour, if it has one. */
  style?: number;
  isPressed: boolean;
  press(): void;
  point?(isOver: boolean): void;
}

/** A row of buttons. They are used again when the row is set, so that the reader's focus stays. */
export class Chips {
  readonly root: HTMLElement;
  private chips: Chip[] = [];

  constructor(className: string) {
    this.root = element("div", `chips ${className}`);
  }

  set(chips: Chip[]): void {
    this.chips = chips;
    [...this.root.children].slice(chips.length).forEach((extra) => extra.remove());
    for (const [index, { name, reading, style, isPressed }] of chips.entries()) {
      const button = this.root.children[index] ?? this.root.appendChild(this.button(index));
      button.className = style === undefined ? "" : `series series-${style % COLOURS}${style >= COLOURS ? " dashed" : ""}`;
      button.ariaPressed = String(isPressed);
      button.firstElementChild?.replaceChildren(name);
      button.lastElementChild?.replaceChildren(reading ?? "");
    }
  }

  private button(index: number): HTMLButtonElement {
    const button = element("button", "", element("span", "name"), element("span", "reading"));
    button.addEventListener("click", () => this.chips[index]?.press());
    button.addEventListener("mouseenter", () => this.chips[index]?.point?.(true));
    button.addEventListener("mouseleave", () => this.chips[index]?.point?.(false));
    return button;
  }
}

export function menu(id: string): HTMLSelectElement {
  return Object.assign(element("select"), { id });
}

/** Leaves the menu alone if it has these choices already: it may be open. */
export function fill(select: HTMLSelectElement, choices: { name: string; meaning: string }[], initial: string): void {
  if (choices.map(({ name }) => name).join() !== [...select.options].map(({ value }) => value).join()) {
    const chosen = select.value || initial;
    select.replaceChildren(...choices.map(({ name, meaning }) => new Option(meaning === name ? name : `${name}: ${meaning}`, name, false, name === chosen)));
  }
}

export function checkbox(id: string, checked: boolean): HTMLInputElement {
  return Object.assign(element("input"), { id, type: "checkbox", checked });
}
