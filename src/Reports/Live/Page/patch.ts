/** Takes a newer edition into the page. A part that has not changed is left alone, with whatever scripts have put into it. */
export class Patcher {
  /** Each part as it was written. */
  private readonly originals = new WeakMap<Element, Node>();

  constructor() {
    for (const part of document.querySelectorAll("[data-part]")) {
      this.originals.set(part, part.cloneNode(true));
    }
  }

  /** @param markup From PageLayout.cs, which escapes users' text. Scripts that a DOMParser makes never run. */
  apply(markup: string): void {
    const edition = new DOMParser().parseFromString(markup, "text/html");
    for (const fresh of edition.querySelectorAll<HTMLElement>("[data-region]")) {
      const region = document.querySelector(`[data-region="${fresh.dataset.region ?? ""}"]`);
      if (region) {
        this.patchRegion(region, [...fresh.children]);
      }
    }
  }

  private patchRegion(region: Element, freshParts: Element[]): void {
    const name = (part: Element) => part.getAttribute("data-part");
    const left = new Map([...region.children].map((part) => [name(part), part]));
    let previous: Element | undefined;
    for (const fresh of freshParts) {
      const part = left.get(name(fresh)) ?? fresh;
      left.delete(name(fresh));
      const hasChanged = !this.originals.get(part)?.isEqualNode(fresh);
      this.originals.set(part, fresh.cloneNode(true));
      if (part === fresh) {
        region.insertBefore(fresh, previous ? previous.nextSibling : region.firstChild);
      } else if (hasChanged) {
        refill(part, fresh);
      }
      previous = part;
    }
    for (const part of left.values()) {
      part.remove();
    }
  }
}

/** The part itself stays, so a fold stays open. Its tables stay scrolled, and the focus stays where it was. */
function refill(part: Element, fresh: Element): void {
  const scrolled = [...part.querySelectorAll(".table")].map((table) => ({ left: table.scrollLeft, top: table.scrollTop }));
  const focusable = () => [...part.querySelectorAll<HTMLElement>("summary, button, [tabindex]")];
  const focused = focusable().findIndex((each) => each === document.activeElement);
  part.replaceChildren(...fresh.childNodes);
  part.querySelectorAll(".table").forEach((table, index) => table.scrollTo(scrolled[index]));
  focusable()[focused]?.focus({ preventScroll: true });
}
