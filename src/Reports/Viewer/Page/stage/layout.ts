import { Box3, Vector3 } from "three";
import type { Marker } from "../data";
import type { Player } from "../player";

const SIGHTS_ON_A_PATH = 200;

// A ground that is farther below than this shows nothing of the flight.
const MAX_CELLS_TO_GROUND = 300;

/** The sizes of a stage. They come from the recordings, so that a butterfly's suit it as a bird's do. */
export interface Layout {
  /** The height of the grid: the scene's ground or, if there is none within sight, a little below everything. */
  ground: number;
  /** How high above it the actors mostly are. */
  usualHeight: number;
  /** The power of ten that is nearest to a body's size. */
  cell: number;
  /** The length of the arrow for one newton. */
  arrowScale: number;
  /** Those of all takes, each once. */
  markers: Marker[];
  bounds: Box3 | null;
  /** Points that a view of the whole must show, and their box. */
  sights: Vector3[];
  extent: Box3;
}

export function layOut({ takes, actors }: Player): Layout {
  const { data, crowd } = takes[0];
  const markers = [...new Map(takes.flatMap((take) => take.data.markers).map((marker) => [JSON.stringify(marker), marker])).values()];
  const bounds = data.bounds && new Box3(new Vector3(...data.bounds[0]), new Vector3(...data.bounds[1]));
  const size = actors.length > 0 ? Math.max(...actors.map((actor) => actor.size)) : 1;
  const cell = 10 ** Math.round(Math.log10(size));

  const balls = [
    ...markers.map(({ position, radius }) => ({ centre: new Vector3(...position), radius })),
    ...actors.flatMap(({ root, times }) =>
      Array.from({ length: SIGHTS_ON_A_PATH + 1 }, (_, i) => ({
        centre: root.position.inFrame(Math.round((i * times.length) / SIGHTS_ON_A_PATH)),
        radius: size / 2,
      })),
    ),
  ];
  const boxes = balls.map(({ centre, radius }) => new Box3(centre.clone(), centre.clone()).expandByScalar(radius));
  const room = bounds ?? crowd?.agents.reduce((box, agent) => box.union(agent.position.box()), new Box3());
  const sights = [...boxes, ...(room ? [room] : [])].flatMap(corners).filter((point) => Number.isFinite(point.lengthSq()));
  if (sights.length === 0) {
    sights.push(...corners(new Box3(new Vector3(-1, -1, -1), new Vector3(1, 1, 1))));
  }

  const lowest = new Box3().setFromPoints(sights).min.y;
  const visibleGround = data.ground !== null && lowest - data.ground <= MAX_CELLS_TO_GROUND * cell ? data.ground : null;
  const ground = visibleGround ?? bounds?.min.y ?? cell * Math.floor((lowest - 2 * size) / cell);
  if (visibleGround !== null) {
    sights.push(...markers.map(({ position: [x, , z] }) => new Vector3(x, ground, z)));
  }
  const force = Math.max(...takes.map((take) => take.data.typical_force));
  const usualHeight = Math.max(size, sights.reduce((sum, point) => sum + point.y, 0) / sights.length - ground);
  return { ground, usualHeight, cell, arrowScale: force > 0 ? (0.7 * size) / force : 0, markers, bounds, sights, extent: new Box3().setFromPoints(sights) };
}

function corners({ min, max }: Box3): Vector3[] {
  return [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))));
}
