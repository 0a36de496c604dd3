// Runs at the very top of a report. A page opened from disk may not read files, but it may show one in a frame and hear from it.
import { type Answer, isProbe, PROBE, readPulse } from "./pulse";

function answer(message: Answer): void {
  // Files have no origin to name. On a server, no other site may listen.
  parent.postMessage(message, location.protocol === "file:" ? "*" : location.origin);
}

const pulse = readPulse();
if (isProbe && pulse) {
  document.documentElement.hidden = true;
  if (window.name === `${PROBE}${pulse.written}`) {
    answer({ pulse });
    window.stop();
  } else {
    addEventListener("DOMContentLoaded", () => {
      // eslint-disable-next-line no-restricted-properties -- It is only read, and users' text in it is escaped.
      answer({ pulse, markup: document.querySelector("main")?.outerHTML });
    });
  }
}
