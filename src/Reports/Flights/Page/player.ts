import { championAt, type CurvesData, rounded } from "../../Comparisons/Page/data";
import { element } from "../../Viewer/Page/dom";
import { requestReplay } from "../../Viewer/Page/request";

/** What PageFlight.cs writes. */
export interface Flight {
  id: string;
  experiment: string;
  seed: number;
  generation: number;
  elite: number | null;
  score: number;
  deed: string;
}

/** What the reader has asked to watch. With neither a generation nor an elite, it is the seed's newest champion. */
export interface Choice {
  experiment: string;
  seed: number;
  generation?: number;
  elite?: { number: number; distanceTo: (other: number) => number };
}

export function least<T>(items: T[], cost: (item: T) => number): T | undefined {
  return items.reduce<T | undefined>((best, item) => (best !== undefined && cost(best) <= cost(item) ? best : item), undefined);
}

/** Plays the flight that the reader chose, or else the best, and says whose it is. */
export class Player {
  flights: Flight[] = [];
  choice?: Choice;
  playing?: Flight;
  private curves?: CurvesData;
  private readonly screen = element("div", "screen");
  private readonly caption = element("div", "caption");
  private readonly back = element("button", "", "Back to the best");

  constructor(private readonly root: HTMLElement | null, private readonly changed: () => void) {
    this.caption.ariaLive = "polite";
    this.back.addEventListener("click", () => this.choose(undefined));
    root?.append(this.screen, element("div", "under", this.caption, this.back));
  }

  update(flights: Flight[], curves: CurvesData): void {
    [this.flights, this.curves] = [flights, curves];
    this.root?.toggleAttribute("hidden", flights.length === 0);

    // Whoever picked one moment or one elite goes on watching it.
    if (this.choice?.generation === undefined && !this.choice?.elite) {
      this.show(true);
    }
  }

  choose(choice: Choice | undefined): void {
    this.choice = choice;
    this.show(false);
    this.changed();
    if (this.root && getComputedStyle(this.root).position !== "sticky") {
      this.root.scrollIntoView({ block: "nearest" });
    }
  }

  private show(keepTime: boolean): void {
    const { flight, isStandIn } = this.find();
    if (flight && flight.id !== this.playing?.id) {
      this.playing = flight;
      requestReplay({ host: this.screen, dataId: flight.id, keepTime, charts: false });
    }
    this.back.hidden = !this.choice;
    if (this.playing) {
      this.caption.replaceChildren(element("p", "whose", this.name(this.playing)), element("p", "deed", this.playing.deed), this.advice(isStandIn));
    }
  }

  private find(): { flight: Flight | undefined; isStandIn: boolean } {
    if (!this.choice || !this.curves) {
      return { flight: this.flights[0], isStandIn: false };
    }
    const { experiment, seed, elite, generation = Number.MAX_SAFE_INTEGER } = this.choice;
    const own = this.flights.filter((each) => each.experiment === experiment && each.seed === seed && (each.elite !== null) === Boolean(elite));
    if (elite) {
      const flight = least(own, (each) => elite.distanceTo(each.elite ?? 0));
      return { flight, isStandIn: flight?.elite !== elite.number };
    }

    // The curve tells the score of the champion of that time, and so whether a flight is that champion's.
    const score = championAt(this.curves, experiment, seed, generation);
    const distance = (each: Flight) => Math.abs(each.generation - generation);
    const exact = least(own.filter((each) => each.generation <= generation && Math.fround(each.score) === score), distance);
    return { flight: exact ?? least(own, distance), isStandIn: !exact };
  }

  private name({ experiment, seed, generation, elite, score }: Flight): string {
    const owner = this.curves?.experiments.length === 1 ? `Seed ${seed}` : `${experiment}, seed ${seed}`;
    return `${owner}: ${elite === null ? `the champion of generation ${rounded(generation)}` : `elite ${elite}`}, score ${rounded(score)}`;
  }

  private advice(isStandIn: boolean): HTMLElement {
    const { experiment, seed, generation, elite } = this.choice ?? { experiment: this.playing?.experiment, seed: this.playing?.seed };
    const replay = this.curves?.experiments.find((each) => each.label === experiment)?.seeds.find((each) => each.number === seed)?.command;
    const option = elite ? ` --elite ${elite.number}` : generation === undefined ? "" : ` --generation ${generation}`;
    const lead = isStandIn ? "This page lacks the flight that you chose, so the nearest plays. For yours: " : "On a page of its own: ";
    return element("p", isStandIn ? "note stand-in" : "note", ...(replay ? [lead, element("code", "", replay + option)] : []));
  }
}
