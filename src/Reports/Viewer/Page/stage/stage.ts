import { Color, DirectionalLight, HemisphereLight, MathUtils, Matrix4, Quaternion, Scene, Vector3, WebGLRenderer } from "three";
import type { Point } from "../data";
import type { Player } from "../player";
import { endOf } from "../take";
import { fitted, quantity } from "../text";
import { Backdrop } from "./backdrop";
import { Body } from "./body";
import { Flock, walls } from "./flock";
import { Goal } from "./goal";
import { type Layout, layOut } from "./layout";
import { Obstacles } from "./obstacles";
import { OverlayLines } from "./overlay";
import { Rig } from "./rig";
import { DOWN } from "./shadows";
import { Specks } from "./specks";
import { type Tag, Tags } from "./tags";

// In seconds of playback at normal speed.
const CLOSE_TRAIL_SECONDS = 2.5;
const EXPOSURE_SECONDS = 0.03;

// In a view of the whole, bodies are enlarged until they span about this share of the picture's shorter side.
const LEAST_BODY_SHARE = 0.2;

/** Where a shape or an agent was last drawn: in the world, and in CSS pixels from the canvas's top left. */
export interface Drawn {
  position: Point;
  orientation: number[];
  pixel: [number, number];
}

/** The 3D view. */
export class Stage {
  readonly rig: Rig;
  private readonly renderer = new WebGLRenderer({ antialias: true, stencil: true });
  private readonly scene = new Scene();
  private readonly sun = new DirectionalLight(0xfff0d8, 2.5);
  private readonly tags = new Tags();
  private readonly specks = new Specks();
  private readonly layout: Layout;
  private readonly light: Vector3;
  private readonly backdrop: Backdrop;
  private readonly bodies: Body[];
  private readonly goals: Goal[];
  private readonly obstacles: Obstacles;
  private readonly overlays: OverlayLines[];
  private readonly flock?: Flock;
  private magnification = 1;
  private width = 0;
  private height = 0;

  /** @throws Where the browser has no WebGL 2. */
  constructor(private readonly player: Player, private readonly host: HTMLElement) {
    const { ground, cell, extent, sights, markers, bounds } = (this.layout = layOut(player));
    const { crowd, data } = player.takes[0];
    this.rig = new Rig(player, extent, sights, this.canvas);
    this.light = this.rig.light;
    this.backdrop = new Backdrop(this.rig.perspective, ground);
    this.bodies = player.actors.map((actor) => new Body(actor, ground));
    this.goals = markers.map((marker) => new Goal(marker, ground, cell));
    this.obstacles = new Obstacles(player.takes.flatMap((take) => take.obstacles), ground);
    this.overlays = player.takes.flatMap((take) => take.overlays).map((overlay) => new OverlayLines(overlay));
    this.scene.background = new Color(0xf5f7f9);
    this.scene.add(new HemisphereLight(0xe8f1ff, 0xb4bba6, 2), this.sun, this.sun.target, this.obstacles, ...this.bodies, ...this.goals);
    if (this.bodies.length > 0) {
      this.scene.add(this.backdrop, this.specks.lines.object, ...this.overlays.map(({ lines }) => lines.object));
      this.renderer.shadowMap.enabled = this.sun.castShadow = true;
      this.sun.shadow.mapSize.setScalar(1024);
      this.sun.shadow.radius = 3;
      this.sun.shadow.intensity = 0.7;
    }

    const hasFloor = bounds !== null && !data.view_direction;
    if (bounds) {
      this.scene.add(walls(bounds, hasFloor));
    }
    if (crowd) {
      this.flock = new Flock(crowd, hasFloor ? bounds.min.y : null);
      this.scene.add(this.flock);
    }
    host.prepend(this.canvas, this.tags.layer);
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.domElement;
  }

  /** Says what the squares, the sizes, the lines and the speed measure. */
  get scaleNote(): string {
    const { cell, ground, arrowScale } = this.layout;
    const { playback_rate: rate, time_unit, length_unit } = this.player.data;
    const length = (value: number) => fitted(value, length_unit);
    const notes = [
      `squares of ${length(this.backdrop.cell.value)} at height ${length(ground)}`,
      this.magnification > 1 && `drawn ${quantity(this.magnification, "")}× life size`,
      this.player.state.forces && arrowScale > 0 && `an arrow of ${length(cell * this.magnification)} is ${fitted(cell / arrowScale, "N")}`,
      ...this.overlays.map(({ lines, overlay }) => lines.object.visible && overlay.meaning),
      time_unit === "s" && rate < 1 && `1× is ${quantity(1 / rate, "")} times slower than life`,
    ];
    return this.bodies.length > 0 ? notes.filter(Boolean).join(" · ") : "";
  }

  draw(): void {
    const { state, duration, data, followedActor } = this.player;
    const followed = this.bodies[state.followed];
    const isWhole = state.camera === "orbit";
    this.fitToHost();
    this.rig.update();
    this.magnification = isWhole && followed ? this.magnificationOf(followed.actor.size) : 1;

    // The squares do not change in flight, but suit the usual height and the camera's distance.
    this.backdrop.cell.value = roundBelow(0.5 * this.layout.usualHeight + 0.2 * this.rig.distance);

    // Seen from afar, a shadow says most when it lies straight below.
    const light = isWhole ? DOWN : this.light;
    const trailLength = !state.trails ? 0 : isWhole ? 3 * duration : CLOSE_TRAIL_SECONDS * data.playback_rate;
    for (const body of this.bodies) {
      body.update(state.time, { light, arrowScale: state.forces ? this.layout.arrowScale : 0, trailLength, magnification: this.magnification });
    }
    for (const drawn of this.overlays) {
      drawn.lines.object.visible = state[drawn.overlay.name] && drawn.overlay.times === followedActor?.times;
      if (drawn.lines.object.visible) {
        drawn.update(state.time);
      }
    }
    for (const goal of this.goals) {
      goal.face(this.rig.camera);
    }
    this.flock?.update(state.time);
    this.obstacles.update(light, this.rig.camera.position, isWhole ? undefined : followed?.trunk.position);
    this.moveSpecks(isWhole ? undefined : followed);
    this.aimSun(followed);
    this.renderer.render(this.scene, this.rig.camera);
  }

  /** @param writing Boxes in the window that the tags must keep clear of. */
  placeTags(writing: DOMRect[]): void {
    const { state, duration } = this.player;
    const { markers } = this.layout;
    const places = markers.map(({ name, position, radius }) => ({ text: name, point: new Vector3(...position), radius, isKept: markers.length === 1 }));
    const names = this.bodies.map(({ actor, trunk }, index): Tag => {
      const early = endOf(actor) < duration ? this.player.endingOf(actor) : undefined;
      return {
        text: this.bodies.length === 1 && state.camera !== "orbit" ? "" : actor.name + (early ? `: ${early.words}` : ""),
        point: trunk.position,
        radius: 0.45 * actor.size * this.magnification,
        colour: actor.colour,
        isKept: index === state.followed,
      };
    });
    this.tags.update([...places, ...names], this.rig.camera, writing);
  }

  dispose(): void {
    this.rig.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  /** Every shape, actor after actor, and then every agent. */
  drawn(): Drawn[] {
    const darts = this.flock?.darts;
    const shapes = this.bodies.flatMap((body) => body.parts.map((part) => part.mesh.matrixWorld));
    const agents = darts ? Array.from({ length: darts.count }, (_, i) => darts.getMatrixAt(i, new Matrix4())) : [];
    return [...shapes, ...agents].map((matrix) => {
      const [position, orientation] = [new Vector3(), new Quaternion()];
      matrix.decompose(position, orientation, new Vector3());
      const { x, y } = position.clone().project(this.rig.camera);
      return { position: position.toArray(), orientation: orientation.toArray(), pixel: [((1 + x) * this.width) / 2, ((1 - y) * this.height) / 2] };
    });
  }

  private fitToHost(): void {
    const [width, height] = [this.host.clientWidth || 1, this.host.clientHeight || 1];
    if (width !== this.width || height !== this.height) {
      [this.width, this.height] = [width, height];
      this.renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
      this.rig.aspect = width / height;
    }
  }

  // A round factor, since the note states it. Many bodies share the room.
  private magnificationOf(size: number): number {
    const seen = 2 * this.rig.distance * Math.tan(MathUtils.degToRad(this.rig.perspective.fov / 2)) * Math.min(1, this.rig.aspect);
    return roundBelow(Math.max(1, (LEAST_BODY_SHARE * seen) / size / this.bodies.length ** 0.25));
  }

  private moveSpecks(body: Body | undefined): void {
    const { state: { time, followed }, courses, data } = this.player;
    const course = courses[followed];
    this.specks.lines.object.visible = body !== undefined;
    if (body && course) {
      const blur = course.velocity(time).multiplyScalar(time < endOf(body.actor) ? EXPOSURE_SECONDS * data.playback_rate : 0);
      this.specks.update(body.trunk.position, body.actor.size, blur, this.layout.ground);
    }
  }

  // The shadow map covers the followed actor alone, for the shade that its parts cast on each other and on what it lands on.
  private aimSun(body: Body | undefined): void {
    const size = (body?.actor.size ?? 1) * this.magnification;
    this.sun.target.position.copy(body?.trunk.position ?? new Vector3());
    this.sun.position.copy(this.sun.target.position).addScaledVector(this.light, -2 * size);
    const reach = 0.7 * size;
    Object.assign(this.sun.shadow.camera, { left: -reach, right: reach, bottom: -reach, top: reach, near: size, far: 6 * size }).updateProjectionMatrix();
    this.sun.shadow.normalBias = size / 120;
  }
}

/** The largest of 1, 2 or 5 times a power of ten that is no more than the value. */
function roundBelow(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((digit) => digit * power <= value) ?? 1);
}
