/** What Pulse.cs keeps at the top of a page. Times are by the writer's clock, in milliseconds since 1970. */
export interface Pulse {
  written: number;
  alive: number;
  isFinal: boolean;
}

/** What a page answers when it is loaded as a probe. It sends its content only if the asker has another edition. */
export interface Answer {
  pulse: Pulse;
  markup?: string;
}

/** Begins the name of a frame in which a page has loaded its own file. The time of the page's edition follows. */
export const PROBE = "evolve-probe-";

export const isProbe = window.name.startsWith(PROBE) && parent !== window;

export function readPulse(): Pulse | undefined {
  const [written, alive, due] = document.getElementById("pulse")?.textContent.trim().split(" ").map(Number) ?? [];
  return written && alive ? { written, alive, isFinal: due === 0 } : undefined;
}
