import { type Box3, MathUtils, Matrix4, OrthographicCamera, PerspectiveCamera, Quaternion, Spherical, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { CameraName, Player } from "../player";
import { limitZoom, type View } from "../view";

const UP = new Vector3(0, 1, 0);

// Where each camera stands in relation to the way of travel: degrees round from straight behind, and degrees up.
const STANCES = { follow: [38, 14], orbit: [58, 19], side: [90, 7] } as const;
const FIELDS_OF_VIEW = { follow: 44, orbit: 38, side: 24 };

// A camera that follows stands this much farther off, to show a wake.
const WAKE_DISTANCE = 1.8;

/** Where a camera stands until the reader moves it. */
interface Home {
  target: Vector3;
  /** From the target to the camera. */
  offset: Spherical;
  /** Of the way of travel. */
  bearing: number;
  /** Of what a flat camera sees. */
  halfHeight: number;
}

/** The three cameras. Where one stands follows from the player's state alone, and dragging it changes that state. */
export class Rig {
  readonly perspective = new PerspectiveCamera();
  readonly controls: OrbitControls;
  aspect = 1;
  private readonly flat = new OrthographicCamera();
  private whole?: { key: string; home: Home };
  private home?: Home;

  /** @param sights The points that a view of the whole must show; `extent` is their box. */
  constructor(private readonly player: Player, private readonly extent: Box3, private readonly sights: Vector3[], canvas: HTMLCanvasElement) {
    this.controls = new OrbitControls(this.perspective, canvas);
    this.controls.addEventListener("change", () => this.home && player.set({ view: this.viewFrom(this.home) }));
  }

  get camera(): PerspectiveCamera | OrthographicCamera {
    return this.player.state.camera === "side" && this.player.actors.length === 0 ? this.flat : this.perspective;
  }

  /** The way that sunlight falls: away from the following camera as the flight begins, which puts the shadow in its view. */
  get light(): Vector3 {
    return this.towardsCamera("orbit", [STANCES.follow[0] + 14, 27]).negate();
  }

  /** From the camera to what it looks at. */
  get distance(): number {
    return this.camera.position.distanceTo(this.controls.target);
  }

  update(): void {
    const { camera: name, view } = this.player.state;
    const { camera } = this;
    const { target, offset, bearing, halfHeight } = (this.home = this.homeBesideActor(name) ?? this.homeOfWhole(name));
    const radius = camera === this.flat ? offset.radius : offset.radius / limitZoom(view.zoom);
    const moved = new Spherical(radius, offset.phi - MathUtils.degToRad(view.tilt), offset.theta + MathUtils.degToRad(view.turn)).makeSafe();
    this.controls.object = camera;
    this.controls.target.fromArray(view.pan).applyAxisAngle(UP, bearing).multiplyScalar(offset.radius).add(target);
    camera.position.setFromSpherical(moved).add(this.controls.target);
    camera.near = radius / 50;
    camera.far = 20 * (radius + this.extent.getSize(new Vector3()).length());
    const halfWidth = halfHeight * this.aspect;
    Object.assign(this.perspective, { aspect: this.aspect, fov: FIELDS_OF_VIEW[name] });
    Object.assign(this.flat, { left: -halfWidth, right: halfWidth, top: halfHeight, bottom: -halfHeight, zoom: limitZoom(view.zoom) });
    camera.lookAt(this.controls.target);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }

  // The inverse of update.
  private viewFrom({ target, offset, bearing }: Home): View {
    const now = new Spherical().setFromVector3(this.camera.position.clone().sub(this.controls.target));
    return {
      turn: MathUtils.radToDeg(now.theta - offset.theta),
      tilt: MathUtils.radToDeg(offset.phi - now.phi),
      zoom: this.camera === this.flat ? this.flat.zoom : offset.radius / now.radius,
      pan: this.controls.target.clone().sub(target).divideScalar(offset.radius).applyAxisAngle(UP, -bearing).toArray(),
    };
  }

  private homeBesideActor(name: CameraName): Home | undefined {
    const { state: { time, followed, wake }, courses, followedActor: actor, takes } = this.player;
    const course = courses[followed];
    if (name === "orbit" || !course || !actor) {
      return undefined;
    }
    const showsWake = wake && takes.some((take) => take.overlays.some((overlay) => overlay.name === "wake"));
    const distance = ((showsWake ? WAKE_DISTANCE : 1) * 0.75 * actor.size) / slopeOf(name) / Math.min(1, this.aspect);
    return {
      target: course.centre(time),
      offset: new Spherical().setFromVector3(this.towardsCamera(name, STANCES[name]).multiplyScalar(distance)),
      bearing: name === "side" && takes[0].data.view_direction ? 0 : course.bearing(time),
      halfHeight: actor.size,
    };
  }

  private homeOfWhole(name: CameraName): Home {
    const key = `${name} ${this.aspect}`;
    if (this.whole?.key !== key) {
      const [centre, back] = [this.extent.getCenter(new Vector3()), this.towardsCamera(name, STANCES[name])];
      const turn = new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(back, new Vector3(), UP));
      const toCamera = turn.clone().invert();
      const points = this.sights.map((sight) => sight.clone().sub(centre).applyQuaternion(toCamera));
      const { shift, distance, halfHeight } = frame(points, slopeOf(name), this.aspect, this.camera === this.flat);
      const offset = new Spherical().setFromVector3(back.multiplyScalar(distance));
      this.whole = { key, home: { target: shift.applyQuaternion(turn).add(centre), offset, bearing: 0, halfHeight } };
    }
    return this.whole.home;
  }

  private towardsCamera(name: CameraName, [round, up]: readonly [number, number]): Vector3 {
    const { time, followed } = this.player.state;
    const given = this.player.takes[0].data.view_direction;
    const course = this.player.courses[name === "orbit" ? this.player.initial.followed : followed];
    if (name === "side" && (given || !course)) {
      // Above a ground, the camera rises enough to see it. Looking straight up or down, the nudge makes −z the top of the picture.
      const back = new Vector3(...(given ?? [0, 0, -1])).normalize().negate();
      return back.add(new Vector3(0, course ? Math.tan(MathUtils.degToRad(up)) : 0, 1e-4 * back.y)).normalize();
    }
    const behind = course ? course.bearing(name === "orbit" ? 0 : time) + Math.PI : -0.55;
    return new Vector3().setFromSphericalCoords(1, MathUtils.degToRad(90 - up), behind + MathUtils.degToRad(round));
  }
}

/** The tangent of half a camera's field of view. */
function slopeOf(name: CameraName): number {
  return Math.tan(MathUtils.degToRad(FIELDS_OF_VIEW[name] / 2));
}

/**
 * The nearest view that holds all the points, which are given in the camera's axes.
 * @param slope The tangent of half the field of view.
 */
function frame(points: Vector3[], slope: number, aspect: number, isFlat: boolean): { shift: Vector3; distance: number; halfHeight: number } {
  // Two opposite sides of the view close in on the points until they touch them, and meet where the camera must be.
  const fit = (axis: "x" | "y", spread: number) => {
    const reach = (side: number) => points.reduce((most, point) => Math.max(most, side * point[axis] + (isFlat ? 0 : spread * point.z)), -Infinity);
    return { middle: (reach(1) - reach(-1)) / 2, distance: (reach(1) + reach(-1)) / 2 / spread };
  };
  const [x, y] = [fit("x", 0.86 * slope * aspect), fit("y", 0.76 * slope)];
  const needed = Math.max(x.distance, y.distance);
  const clear = points.reduce((most, point) => Math.max(most, 1.1 * point.z), 0);
  return { shift: new Vector3(x.middle, y.middle, 0), distance: isFlat ? needed + clear : Math.max(needed, clear), halfHeight: needed * slope };
}
