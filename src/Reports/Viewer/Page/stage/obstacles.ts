import { Box3, BufferAttribute, BufferGeometry, Group, Mesh, MeshLambertMaterial, Ray, Vector3 } from "three";
import { toCreasedNormals } from "three/addons/utils/BufferGeometryUtils.js";
import type { Obstacle } from "../take";
import { Flattened, shadowMaterial } from "./shadows";

const CREASE_RADIANS = 0.9;
const SEEN_THROUGH = 0.25;

/** The solid things of a scene, with their shadows. */
export class Obstacles extends Group {
  private readonly solids: { mesh: Mesh<BufferGeometry, MeshLambertMaterial>; box: Box3 }[];
  private readonly shadows: Flattened;

  constructor(obstacles: Obstacle[], ground: number) {
    super();
    const shade = shadowMaterial(0.3);
    this.shadows = new Flattened(ground);
    this.solids = obstacles.map(({ corners, colour, position, orientation }) => {
      const box = new Box3().setFromArray(corners);
      const geometry = smoothed(corners, box.getSize(new Vector3()).length());
      const [mesh, shadow] = [new Mesh(geometry, new MeshLambertMaterial({ color: colour, transparent: true })), new Mesh(geometry, shade)];
      for (const object of [mesh, shadow]) {
        object.position.fromArray(position);
        object.quaternion.fromArray(orientation);
      }
      mesh.receiveShadow = true;
      mesh.renderOrder = -1;
      shadow.frustumCulled = false;
      this.shadows.add(shadow);
      return { mesh, box };
    });
    this.add(this.shadows, ...this.solids.map(({ mesh }) => mesh));
  }

  /** Lets the eye see through those that stand between it and the subject. */
  update(light: Vector3, eye: Vector3, subject?: Vector3): void {
    this.shadows.castAlong(light);
    for (const { mesh, box } of this.solids) {
      const [from, to] = [mesh.worldToLocal(eye.clone()), mesh.worldToLocal((subject ?? eye).clone())];
      const hit = subject && new Ray(from, to.clone().sub(from).normalize()).intersectBox(box, new Vector3());
      const hides = hit ? hit.distanceTo(from) < 0.95 * to.distanceTo(from) : false;
      Object.assign(mesh.material, { opacity: hides ? SEEN_THROUGH : 1, depthWrite: !hides });
    }
  }
}

// Corners are welded to two decimals, whatever the size of the shape.
function smoothed(corners: Float32Array, size: number): BufferGeometry {
  const scale = 1000 / size;
  const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(corners.slice(), 3)).scale(scale, scale, scale);
  return toCreasedNormals(geometry, CREASE_RADIANS).scale(1 / scale, 1 / scale, 1 / scale);
}
