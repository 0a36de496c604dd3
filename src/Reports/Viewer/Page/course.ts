import { MathUtils, Vector3 } from "three";
import type { Actor } from "./take";
import { between, held, momentAt } from "./tracks";

const SAMPLES_PER_SECOND = 20;
const MAX_SAMPLES = 20_000;

/** Where a camera should look to follow an actor. It depends on the time alone, so a scrubbed frame is the frame that was played. */
export class Course {
  private readonly times: Float32Array;
  private readonly bearings: Float32Array;

  /** @param second The scene time that a second of playback takes. */
  constructor(private readonly actor: Actor, private readonly second: number) {
    const duration = held(actor.times, Infinity);
    const count = MathUtils.clamp(Math.ceil((duration / second) * SAMPLES_PER_SECOND), 1, MAX_SAMPLES);
    this.times = Float32Array.from({ length: count + 1 }, (_, i) => (duration * i) / count);

    // The bearing swings towards the way of travel, but only while the actor gets somewhere: hovering must not spin the camera.
    const ahead = this.travel(0);
    const start = ahead.length() > actor.size ? ahead : new Vector3(0, 0, 1).applyQuaternion(actor.root.orientation.at({ frame: 0, share: 0 }));
    let bearing = Math.atan2(start.x, start.z);
    this.bearings = this.times.map((time) => {
      const travel = this.travel(time);
      const miss = MathUtils.euclideanModulo(Math.atan2(travel.x, travel.z) - bearing + Math.PI, 2 * Math.PI) - Math.PI;
      bearing += (MathUtils.clamp(miss, -0.6, 0.6) * 1.5 * MathUtils.smoothstep(travel.length(), 2 * actor.size, 6 * actor.size)) / SAMPLES_PER_SECOND;
      return bearing;
    });
  }

  /** The angle about y from +z to the way of travel. */
  bearing(time: number): number {
    return between(this.bearings, momentAt(this.times, time));
  }

  /** The actor's place without the bobbing of its wingbeat, which then shows on the screen. */
  centre(time: number): Vector3 {
    const now = Math.min(time, held(this.actor.times, Infinity));
    const reach = Math.min(0.15 * this.second, now, held(this.actor.times, Infinity) - now);
    const [mean, taps] = [new Vector3(), 16];
    for (let tap = 1 - taps; tap < taps; tap++) {
      mean.addScaledVector(this.place(now + (reach * tap) / taps), (taps - Math.abs(tap)) / (taps * taps));
    }
    return mean.sub(this.place(now)).clampLength(0, this.actor.size / 3).add(this.place(now));
  }

  /** Smoothed in the same way. */
  velocity(time: number): Vector3 {
    const end = held(this.actor.times, Infinity);
    const [from, to] = [MathUtils.clamp(time - 0.15 * this.second, 0, end), Math.min(time + 0.15 * this.second, end)];
    return this.place(to).sub(this.place(from)).divideScalar(to - from || 1);
  }

  private place(time: number): Vector3 {
    return this.actor.root.position.at(momentAt(this.actor.times, time));
  }

  private travel(time: number): Vector3 {
    return this.place(time + 1.5 * this.second).sub(this.place(time - 0.5 * this.second)).setY(0);
  }
}
