import { type Color, DynamicDrawUsage, InstancedInterleavedBuffer, InterleavedBufferAttribute, type Vector3 } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";

// Two ends, a colour, and an opacity at each end.
const STRIDE = 11;
const ATTRIBUTES: [name: string, size: number, offset: number][] = [
  ["instanceStart", 3, 0],
  ["instanceEnd", 3, 3],
  ["instanceColorStart", 3, 6],
  ["instanceColorEnd", 3, 6],
  ["instanceDistanceStart", 1, 9],
  ["instanceDistanceEnd", 1, 10],
];

/** Straight lines that are given anew for each picture, and drawn in one call. */
export class Lines {
  readonly object: LineSegments2;
  private readonly buffer: InstancedInterleavedBuffer;
  private readonly geometry = new LineSegmentsGeometry();

  /** @param width In CSS pixels. */
  constructor(private readonly capacity: number, width: number) {
    this.buffer = new InstancedInterleavedBuffer(new Float32Array(STRIDE * capacity), STRIDE).setUsage(DynamicDrawUsage);
    for (const [name, size, offset] of ATTRIBUTES) {
      this.geometry.setAttribute(name, new InterleavedBufferAttribute(this.buffer, size, offset));
    }

    // The material has no opacity for each line, so its distance along a dash, which never ends, carries that.
    const material = new LineMaterial({ linewidth: width, vertexColors: true, dashed: true, dashSize: 2, transparent: true, depthWrite: false });
    material.fragmentShader = material.fragmentShader.replace("float alpha = opacity;", "float alpha = vLineDistance;");
    this.object = new LineSegments2(this.geometry, material);
    this.object.frustumCulled = false;
    this.clear();
  }

  clear(): void {
    this.geometry.instanceCount = 0;
    this.buffer.needsUpdate = true;
  }

  add(from: Vector3, to: Vector3, colour: Color, opacity: number, opacityAtEnd = opacity): void {
    if (this.geometry.instanceCount < this.capacity) {
      const line = [from.x, from.y, from.z, to.x, to.y, to.z, colour.r, colour.g, colour.b, opacity, opacityAtEnd];
      this.buffer.set(line, STRIDE * this.geometry.instanceCount++);
    }
  }
}
