import {
  BufferAttribute, BufferGeometry, Color, DoubleSide, EdgesGeometry, Group, Line, LineBasicMaterial, LineSegments, Mesh,
  MeshStandardMaterial, Triangle, Vector3,
} from "three";
import { type Actor, endOf, type Shape } from "../take";
import { momentAt } from "../tracks";
import { Arrow } from "./arrow";
import { DOWN, Flattened, shadowMaterial } from "./shadows";
import { Trail } from "./trail";

const CREASE_DEGREES = 55;

// Pushed back a little, so that the outlines win.
const skin = new MeshStandardMaterial({
  vertexColors: true, side: DoubleSide, roughness: 0.55, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1,
});
const outline = new LineBasicMaterial({ color: 0x14202c, transparent: true, opacity: 0.4 });
const shade = shadowMaterial(0.4);

export interface BodyOptions {
  /** The way that the shadow falls. */
  light: Vector3;
  /** The arrow's length for a force of one newton; zero for no arrows. */
  arrowScale: number;
  /** In scene time; zero for no trail. */
  trailLength: number;
  /** How many times larger than life the body and its arrows are drawn. */
  magnification: number;
}

/** One actor, with its shadow, trail, plumb line and force arrows. */
export class Body extends Group {
  /** The root, then the limbs. */
  readonly parts: { shape: Shape; mesh: Mesh; shadow: Mesh; arrow: Arrow; centre: Vector3 }[];
  readonly trunk: Mesh;
  private readonly trails: Trail[];
  private readonly shadows: Flattened;
  private readonly plumb: Line;

  constructor(readonly actor: Actor, private readonly ground: number) {
    super();
    const root = makePart(actor.root, actor.size);
    this.trunk = root.mesh;
    this.parts = [root, ...actor.limbs.map((limb) => makePart(limb, actor.size))];
    for (const limb of this.parts.slice(1)) {
      root.mesh.add(limb.mesh);
      root.shadow.add(limb.shadow);
    }

    const [inAir, onGround] = [new Trail(actor, actor.colour, 2.5, 0.95), new Trail(actor, "#0c1c18", 1.5, 0.4)];
    this.trails = [inAir, onGround];
    this.shadows = new Flattened(ground).add(root.shadow);
    const thread = new LineBasicMaterial({ color: actor.colour, transparent: true, opacity: 0.45 });
    this.plumb = new Line(new BufferGeometry().setFromPoints([new Vector3(), DOWN]), thread);
    this.add(root.mesh, inAir.line, this.plumb, this.shadows, new Flattened(ground).add(onGround.line));
    this.add(...this.parts.map((part) => part.arrow));
  }

  update(time: number, { light, arrowScale, trailLength, magnification }: BodyOptions): void {
    this.shadows.castAlong(light);
    const moment = momentAt(this.actor.times, time);
    const isOver = Math.fround(time) > endOf(this.actor);
    for (const { shape, mesh, shadow, arrow, centre } of this.parts) {
      shadow.scale.copy(mesh.scale.setScalar(mesh === this.trunk ? magnification : 1));
      arrow.scale.setScalar(magnification);
      shadow.position.copy(shape.position.at(moment, mesh.position));
      shadow.quaternion.copy(shape.orientation.at(moment, mesh.quaternion));
      arrow.point(mesh.localToWorld(centre.clone()), shape.force.at(moment).multiplyScalar(isOver ? 0 : arrowScale));
    }

    for (const trail of this.trails) {
      trail.line.visible = trailLength > 0;
      trail.update(time, trailLength);
    }
    this.plumb.visible = trailLength > 0;
    this.plumb.position.copy(this.trunk.position);
    this.plumb.scale.y = this.trunk.position.y - this.ground;
  }
}

function makePart(shape: Shape, size: number) {
  const colours = new BufferAttribute(new Float32Array(shape.corners.length), 3);
  shape.colours.forEach((hex, corner) => new Color(hex).toArray(colours.array, 3 * corner));
  const corners = new BufferAttribute(shape.corners, 3);
  const geometry = new BufferGeometry().setAttribute("position", corners).setAttribute("color", colours);
  geometry.computeVertexNormals();

  // EdgesGeometry welds corners to four decimals, whatever the size of the shape.
  const edges = new EdgesGeometry(geometry.clone().scale(1 / size, 1 / size, 1 / size), CREASE_DEGREES).scale(size, size, size);
  const mesh = new Mesh(geometry, skin).add(new LineSegments(edges, outline));
  mesh.castShadow = mesh.receiveShadow = true;
  const shadow = new Mesh(geometry, shade);
  shadow.frustumCulled = false;
  return { shape, mesh, shadow, arrow: new Arrow(size / 130), centre: centreOfArea(corners) };
}

function centreOfArea(corners: BufferAttribute): Vector3 {
  const [triangle, sum] = [new Triangle(), new Vector3()];
  let area = 0;
  for (let i = 0; i < corners.count; i += 3) {
    triangle.setFromAttributeAndIndices(corners, i, i + 1, i + 2);
    sum.addScaledVector(triangle.getMidpoint(new Vector3()), triangle.getArea());
    area += triangle.getArea();
  }
  return sum.divideScalar(area || 1);
}
