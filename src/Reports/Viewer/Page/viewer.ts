import { addressOf } from "./address";
import { element } from "./dom";
import { listActions, listenForKeys } from "./panels/actions";
import { Caption } from "./panels/caption";
import { Charts } from "./panels/charts";
import { Controls } from "./panels/controls";
import type { Player } from "./player";
import { type Drawn, Stage } from "./stage/stage";
import { setText } from "./text";

// A tab that was hidden goes on from where it was.
const LONGEST_TICK_SECONDS = 0.25;

/** Puts the parts of the replay into an element, and redraws them when something has changed and they are in sight. */
export class Viewer {
  private readonly stage?: Stage;
  private readonly caption: Caption;
  private readonly panels: { update(): void }[];
  private readonly observers: { disconnect(): void }[];
  private readonly listening = new AbortController();
  private isInSight = true;
  private isRequested = false;
  private lastTick?: number;

  constructor(private readonly root: HTMLElement, readonly player: Player) {
    const isEmbedded = root.matches(".embedded");
    const { signal } = this.listening;
    const charts = new Charts(player);
    this.caption = new Caption(player);
    const view = element("div", player.actors.length > 0 ? "stage outdoors" : "stage", ...this.caption.nodes);
    const actions = listActions(player, { root, hasCharts: !charts.isEmpty, ...(!isEmbedded && { copyLink: this.copyLink }) });
    const controls = new Controls(player, actions);
    this.panels = [this.caption, controls, charts];
    view.append(controls.help);
    root.replaceChildren(element("div", "frame", view, controls.node, charts.node));
    if (document.createElement("canvas").getContext("webgl2")) {
      this.stage = new Stage(player, view);
      this.stage.canvas.addEventListener("webglcontextrestored", this.request);
    } else {
      view.append(element("p", "failure", "This browser has no WebGL 2, so only the charts are shown. A replay written as .mp4 or .png needs no browser."));
    }

    if (isEmbedded) {
      this.shareInputWithPage();
    }
    listenForKeys(isEmbedded ? root : document.body, actions, signal);

    // The browser keeps Escape to itself while it fills the screen.
    root.addEventListener("fullscreenchange", () => !document.fullscreenElement && player.state.present && player.present(false), { signal });
    player.onChange(this.request);
    const sizes = new ResizeObserver(this.request);
    sizes.observe(view);
    sizes.observe(charts.node);
    const sight = new IntersectionObserver((entries) => {
      this.isInSight = entries.at(-1)?.isIntersecting ?? true;
      this.request();
    });
    sight.observe(root);
    this.observers = [sizes, sight];

    // Drawn at once, a replay takes the place of the one before without a blank between them.
    this.draw();
  }

  /** Stops drawing, and frees the 3D context, of which a browser allows few. */
  dispose(): void {
    for (const observer of this.observers) {
      observer.disconnect();
    }
    this.listening.abort();
    this.isInSight = false;
    this.stage?.dispose();
  }

  /** Draws now, and tells where everything was drawn. */
  inspect(): Drawn[] {
    this.draw();
    return this.stage?.drawn() ?? [];
  }

  private readonly copyLink = (): void => {
    this.player.set({ playing: false });
    history.replaceState(null, "", addressOf(this.player));

    // A page that is served without HTTPS has no clipboard at all.
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(location.href))
      .then(
        () => this.caption.announce("Copied a link to this moment"),
        () => this.caption.announce("The address bar now links to this moment"),
      );
  };

  private readonly request = (): void => {
    if (!this.isRequested) {
      this.isRequested = true;
      requestAnimationFrame(this.tick);
    }
  };

  private readonly tick = (now: number): void => {
    const isRunning = this.player.state.playing && this.isInSight;
    this.isRequested = false;
    if (isRunning) {
      this.player.advance(Math.min(LONGEST_TICK_SECONDS, (now - (this.lastTick ?? now)) / 1000));
    }
    this.lastTick = isRunning ? now : undefined;
    if (this.isInSight) {
      this.draw();
    }
  };

  private draw(): void {
    this.root.classList.toggle("present", this.player.state.present);
    for (const panel of this.panels) {
      panel.update();
    }
    this.stage?.draw();
    setText(this.caption.note, this.stage?.scaleNote ?? "");
    this.stage?.placeTags(this.caption.boxes);
  }

  // Inside a report, the wheel, a swipe and the keys move the page until the reader has clicked on the replay.
  private shareInputWithPage(): void {
    const { root, stage, listening: { signal } } = this;
    const takeInput = (isFocused: boolean) => {
      if (stage) {
        stage.rig.controls.enableZoom = isFocused;
        stage.canvas.style.touchAction = isFocused ? "none" : "pan-y";
      }
    };
    root.tabIndex = 0;
    root.addEventListener("focusin", () => takeInput(true), { signal });
    root.addEventListener("focusout", () => takeInput(false), { signal });
    takeInput(root.contains(document.activeElement));
  }
}
