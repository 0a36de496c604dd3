/*! Includes uPlot, copyright Leon Sorokin, under the MIT licence. */
import { applyAddress } from "./address";
import type { ReplayData } from "./data";
import { element, pageData } from "./dom";
import { Player } from "./player";
import { onReplayRequest, type ReplayRequest } from "./request";
import { unpackTake } from "./take";
import { Viewer } from "./viewer";
import "./viewer.css";

let viewer: Viewer | undefined;
let latest: ReplayRequest | undefined;

// The root is kept from one replay to the next, and with it the keys, the full screen and, until the new one is ready, the picture.
function rootIn(host: HTMLElement): HTMLElement {
  const root = host.matches(".replay") ? host : (host.querySelector<HTMLElement>(".replay") ?? element("div", "replay embedded"));
  if (!root.isConnected) {
    host.replaceChildren(root);
  }
  return root;
}

async function start(root: HTMLElement, request: ReplayRequest): Promise<void> {
  const data = pageData(request.dataId) as ReplayData;
  const [first, ...others] = await Promise.all(data.takes.map(unpackTake));
  if (!first) {
    throw new Error("it holds no recording");
  }
  // Another replay may have been asked for while this one was unpacked.
  if (request !== latest) {
    return;
  }
  const player = new Player(data, [first, ...others]);
  const isWhole = root.matches(".whole");
  if (viewer) {
    const before = viewer.player.state;
    player.set({ ...before, followed: player.state.followed, time: request.keepTime ? before.time : 0 });
    viewer.dispose();
  } else {
    player.set({ playing: !matchMedia("(prefers-reduced-motion: reduce)").matches, charts: request.charts ?? true, repeat: !isWhole });
  }
  if (isWhole) {
    applyAddress(player, location.hash);
    addEventListener("hashchange", () => applyAddress(player, location.hash));
  }
  viewer = new Viewer(root, player);

  // For the console and for tests.
  Object.assign(window, { replay: viewer });
}

function show(request: ReplayRequest): void {
  const root = rootIn(request.host);
  latest = request;
  start(root, request).catch((error: unknown) => {
    root.replaceChildren(element("p", "failure", `The replay cannot be shown (${String(error)}). Write it again, or try a newer browser.`));
    reportError(error);
  });
}

const host = document.querySelector<HTMLElement>(".replay");
if (host) {
  show({ host, dataId: "replay-data" });
}
onReplayRequest(show);
