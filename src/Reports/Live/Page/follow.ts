import { element } from "../../Viewer/Page/dom";
import { Patcher } from "./patch";
import { type Answer, PROBE, type Pulse, readPulse } from "./pulse";

const POLL_MS = 1000;
const PROBE_PATIENCE_MS = 20_000;

// A run beats every two seconds.
const LONGEST_SILENCE_MS = 12_000;

/** Keeps the page as new as its file, until the final edition. Call it before anything changes the page. */
export function follow(updated: () => void): void {
  const first = readPulse();
  if (!first) {
    return;
  }
  if (first.isFinal) {
    showStatus(first, false);
    return;
  }
  const patcher = new Patcher();
  let pulse = first;

  // Once a beat has been seen, only this machine's clock counts: a cluster's may differ.
  let heardAt = Math.min(Date.now(), pulse.alive);

  async function poll(): Promise<void> {
    const answer = document.hidden ? undefined : await probe(pulse.written);
    if (answer) {
      heardAt = answer.pulse.alive === pulse.alive ? heardAt : Date.now();
      pulse = answer.pulse;
    }
    if (answer?.markup) {
      patcher.apply(answer.markup);
      updated();
    }
    if (!document.hidden) {
      showStatus(pulse, Date.now() - heardAt > LONGEST_SILENCE_MS);
    }
    schedule();
  }

  function schedule(): void {
    if (!pulse.isFinal) {
      setTimeout(() => void poll(), POLL_MS);
    }
  }

  showStatus(pulse, Date.now() - heardAt > LONGEST_SILENCE_MS);
  schedule();
}

/** Undefined if the file is gone, or holds something else. */
function probe(written: number): Promise<Answer | undefined> {
  const address = new URL(location.href);
  address.hash = "";
  address.searchParams.set("probe", String(Date.now()));
  const frame = Object.assign(element("iframe"), { name: `${PROBE}${written}`, src: address.href, hidden: true });
  return new Promise((resolve) => {
    const timer = setTimeout(finish, PROBE_PATIENCE_MS, undefined);

    function finish(answer: Answer | undefined): void {
      clearTimeout(timer);
      removeEventListener("message", listen);
      frame.remove();
      resolve(answer);
    }

    function listen(event: MessageEvent<Answer>): void {
      if (event.source === frame.contentWindow) {
        finish(event.data);
      }
    }

    addEventListener("message", listen);
    document.body.append(frame);
  });
}

function clockTime(time: number): string {
  const isToday = new Date(time).toDateString() === new Date().toDateString();
  return new Date(time).toLocaleString("en-GB", { dateStyle: isToday ? undefined : "medium", timeStyle: "medium" });
}

function showStatus(pulse: Pulse, isSilent: boolean): void {
  const status = document.getElementById("status");
  status?.querySelector("time")?.replaceChildren(clockTime(pulse.written));

  // A beat after the edition was written means that a process has taken the seeds up since.
  if (status && (status.dataset.activity === "running" || status.dataset.activity === "silent" || pulse.alive > pulse.written)) {
    status.dataset.activity = isSilent ? "silent" : "running";
    status.querySelector("b")?.replaceChildren(isSilent ? `No sign of life since ${clockTime(pulse.alive)},` : "Running");
  }
}
