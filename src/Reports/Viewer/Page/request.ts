/** How another script of the page asks the viewer's for a replay, in place of the one that it asked for before. */
export interface ReplayRequest {
  host: HTMLElement;
  /** Of the element that holds the replay's data. */
  dataId: string;
  /** Whether to go on from the moment that the last replay had reached. */
  keepTime?: boolean;
  /** Whether the first replay opens with its charts. */
  charts?: boolean;
}

const EVENT = "replay-request";

export function requestReplay(detail: ReplayRequest): void {
  document.dispatchEvent(new CustomEvent(EVENT, { detail }));
}

export function onReplayRequest(listener: (request: ReplayRequest) => void): void {
  document.addEventListener(EVENT, (event) => { listener((event as CustomEvent<ReplayRequest>).detail); });
}
