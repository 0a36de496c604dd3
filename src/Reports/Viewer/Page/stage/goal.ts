import { BufferGeometry, type Camera, Group, Line, LineDashedMaterial, Mesh, MeshBasicMaterial, SphereGeometry, Vector3 } from "three";
import { Line2 } from "three/addons/lines/Line2.js";
import { LineGeometry } from "three/addons/lines/LineGeometry.js";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import type { Marker } from "../data";

const GOLD = 0xffc233;
const CORNERS = 96;

const circle = new LineGeometry().setFromPoints(
  Array.from({ length: CORNERS + 1 }, (_, i) => new Vector3(Math.cos((2 * Math.PI * i) / CORNERS), Math.sin((2 * Math.PI * i) / CORNERS), 0)),
);
const ball = new SphereGeometry(1, 16, 8);
const solid = new MeshBasicMaterial({ color: GOLD });
const [bold, thin] = [3, 1.5].map((linewidth) => new LineMaterial({ color: GOLD, linewidth }));

/** A goal or waypoint: the outline of the ball within which it is reached, which hides nothing, and a dashed line down to the ground. */
export class Goal extends Group {
  private readonly outline = new Line2(circle, bold);

  /** @param cell About the size of a creature. */
  constructor({ position, radius }: Marker, ground: number, cell: number) {
    super();
    const [core, ring] = [new Mesh(ball, solid), new Line2(circle, thin)];
    const foot = new Vector3(0, ground - position[1], 0);
    this.outline.scale.setScalar(radius);

    // Small enough not to hide a creature that hovers on it.
    core.scale.setScalar(Math.min(radius / 40, cell / 20));
    ring.scale.setScalar(radius);
    ring.rotateX(Math.PI / 2).position.copy(foot);
    const dashes = new LineDashedMaterial({ color: GOLD, dashSize: cell / 2, gapSize: cell / 2, transparent: true, opacity: 0.6 });
    this.add(this.outline, core, ring, new Line(new BufferGeometry().setFromPoints([new Vector3(), foot]), dashes).computeLineDistances());
    this.position.set(...position);
  }

  face(camera: Camera): void {
    this.outline.lookAt(camera.position);
  }
}
