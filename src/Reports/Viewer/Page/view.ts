import { MathUtils } from "three";
import type { Point } from "./data";

const MAX_ZOOM = 1000;

/** How the reader has moved a camera from the place that it chose itself. It suits any flight, so it can be kept and linked to. */
export interface View {
  /** Round the subject, in degrees. */
  turn: number;
  /** Upwards, in degrees. */
  tilt: number;
  zoom: number;
  /** As shares of the camera's own distance, in axes that turn with the way of travel. */
  pan: Point;
}

export const HOME: View = { turn: 0, tilt: 0, zoom: 1, pan: [0, 0, 0] };

export function moved(view: View, { turn = 0, tilt = 0, zoom = 1 }: Partial<View>): View {
  return { ...view, turn: (view.turn + turn) % 360, tilt: MathUtils.clamp(view.tilt + tilt, -110, 90), zoom: limitZoom(view.zoom * zoom) };
}

export function limitZoom(zoom: number): number {
  return MathUtils.clamp(zoom, 1 / MAX_ZOOM, MAX_ZOOM);
}
