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

async function start({ host: root, dataId, keepTime, charts = true }: ReplayRequest): Promise<void> {
  const data = pageData(dataId) as ReplayData;
  const [first, ...others] = await Promise.all(data.takes.map(unpackTake));
  if (!first) {
    throw new Error("it holds no recording");
  }
  // Another replay may have been asked for while this one was unpacked.
  if (!root.isConnected) {
    return;
  }
  const player = new Player(data, [first, ...others]);
  const before = viewer?.player.state;
  player.set(before ? { ...before, followed: player.state.followed, time: keepTime ? before.time : 0 } : { charts });
  viewer?.dispose();
  viewer = new Viewer(root, player);
  player.set({ playing: before?.playing ?? !matchMedia("(prefers-reduced-motion: reduce)").matches });
  if (root.matches(".whole")) {
    applyAddress(player, location.hash);
    addEventListener("hashchange", () => applyAddress(player, location.hash));
  }

  // For the console and for tests.
  Object.assign(window, { replay: viewer });
}

function show(request: ReplayRequest): void {
  start(request).catch((error: unknown) => {
    request.host.replaceChildren(element("p", "failure", `The replay cannot be shown (${String(error)}). Write it again, or try a newer browser.`));
    reportError(error);
  });
}

const root = document.querySelector<HTMLElement>(".replay");
if (root) {
  show({ host: root, dataId: "replay-data" });
}
onReplayRequest((request) => {
  const fresh = element("div", "replay embedded");
  request.host.replaceChildren(fresh);
  show({ ...request, host: fresh });
});
