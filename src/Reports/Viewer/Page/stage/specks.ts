import { Color, MathUtils, Vector3 } from "three";
import { Lines } from "./lines";

const COUNT = 260;
const WHITE = new Color(0xffffff);

// In sizes of the followed body.
const REACH = 4.5;
const SHORTEST = 0.008;

/**
 * Specks that stand still round the followed actor. The ground may be far below, and then only they show how fast it goes.
 * They repeat through all space, so where they are depends on the time alone.
 */
export class Specks {
  readonly lines = new Lines(COUNT, 1.4);
  private readonly places = Array.from({ length: COUNT }, (_, i) => new Vector3().fromArray([0, 1, 2].map((axis) => MathUtils.seededRandom(3 * i + axis))));

  /** @param blur How far the actor moves while the picture is exposed. */
  update(centre: Vector3, size: number, blur: Vector3, ground: number): void {
    const side = 2 * REACH * size;
    const streak = blur.length() > SHORTEST * size ? blur : new Vector3(0, SHORTEST * size, 0);
    const wrapped = (share: number, middle: number) => MathUtils.euclideanModulo(share * side - middle, side) - side / 2;
    this.lines.clear();
    this.lines.object.position.copy(centre);
    for (const { x, y, z } of this.places) {
      const at = new Vector3(wrapped(x, centre.x), wrapped(y, centre.y), wrapped(z, centre.z));
      const opacity = 0.75 * (1 - MathUtils.smoothstep(at.length(), side / 4, side / 2));
      if (opacity > 0 && centre.y + at.y > ground) {
        this.lines.add(at, at.clone().add(streak), WHITE, opacity, 0);
      }
    }
  }
}
