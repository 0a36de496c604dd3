import type { Player } from "../../Flights/Page/player";

/** Sorts any table by the heading that is clicked, and offers the flights of the experiments in it. Both outlast a new edition. */
export class Tables {
  /** By the name of the part that holds the table. */
  private readonly orders = new Map<string, { heading: string; descending: boolean }>();

  constructor(private readonly player: Player) {
    document.addEventListener("click", ({ target }) => this.act(target));
    document.addEventListener("keydown", ({ key, target }) => {
      if (key === "Enter" && target instanceof HTMLTableCellElement) {
        this.act(target);
      }
    });
  }

  /** @param column The one that is charted, which the results follow if they can. */
  show(column: string): void {
    const results = [...document.querySelectorAll<HTMLElement>("[data-results]")];
    const own = results.find((each) => each.dataset.results === column);
    for (const [index, each] of results.entries()) {
      each.hidden = own ? each !== own : index > 0 && each.dataset.results !== "";
    }
    for (const button of document.querySelectorAll<HTMLElement>("[data-watch]")) {
      button.hidden = !this.player.flights.some(({ experiment }) => experiment === button.dataset.watch);
      button.ariaPressed = String(this.player.playing?.experiment === button.dataset.watch);
    }
    this.sortAll();
  }

  private act(target: EventTarget | null): void {
    if (!(target instanceof HTMLElement)) {
      return;
    }
    const flight = this.player.flights.findLast(({ experiment }) => experiment === target.dataset.watch);
    if (flight) {
      this.player.choose({ experiment: flight.experiment, seed: flight.seed });
    } else if (target.matches(".table th")) {
      const order = this.orders.get(partOf(target));
      this.orders.set(partOf(target), { heading: target.textContent, descending: order?.heading === target.textContent && !order.descending });
      this.sortAll();
    }
  }

  private sortAll(): void {
    for (const heading of document.querySelectorAll<HTMLTableCellElement>(".table th")) {
      const order = this.orders.get(partOf(heading));
      const direction = order?.heading !== heading.textContent ? null : order.descending ? "descending" : "ascending";
      heading.tabIndex = 0;
      if (direction && heading.ariaSort !== direction) {
        sort(heading, direction === "descending" ? -1 : 1);
      }
      heading.ariaSort = direction;
    }
  }
}

function partOf(inner: Element): string {
  return inner.closest<HTMLElement>("[data-part]")?.dataset.part ?? "";
}

function sort(heading: HTMLTableCellElement, sign: number): void {
  const body = heading.closest("table")?.tBodies[0];
  const text = (row: HTMLTableRowElement) => row.cells[heading.cellIndex]?.textContent ?? "";
  const number = (row: HTMLTableRowElement) => Number.parseFloat(text(row).replaceAll(",", ""));
  body?.append(...[...body.rows].sort((a, b) => sign * (number(a) - number(b) || text(a).localeCompare(text(b), "en", { numeric: true }))));
}
