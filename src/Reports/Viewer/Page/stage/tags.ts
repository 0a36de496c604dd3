import { type Camera, MathUtils, type Vector3 } from "three";
import { element } from "../dom";
import { setText } from "../text";

// How many of its own heights a tag may stand from its place, before it says less than it hides.
const MAX_STEPS = 2;

// How far from the middle of the picture a signpost stands, as a share of the way to the edge.
const SIGNPOST_REACH = 0.86;

export interface Tag {
  /** Empty to hide it. */
  text: string;
  /** The tag floats above a ball of `radius` here, wherever the point is moved to. */
  point: Vector3;
  radius: number;
  /** Without it the tag is plain text, for a place. */
  colour?: string;
  /** Whether it comes before the others, is never dropped, and waits at the edge while its point is out of view. */
  isKept: boolean;
}

/** Names pinned to points of the scene. They are text in the page, so they stay sharp and upright. */
export class Tags {
  readonly layer = element("div", "tags");
  private readonly nodes: HTMLElement[] = [];

  /**
   * @param tags The same ones each time.
   * @param writing Boxes in the window that they must keep clear of.
   */
  update(tags: Tag[], camera: Camera, writing: DOMRect[]): void {
    const frame = this.layer.getBoundingClientRect();
    const taken = writing.filter((box) => box.width > 0).map((box) => new DOMRect(box.x - frame.x, box.y - frame.y, box.width, box.height));

    // All are written before any is measured, so that the page is laid out once.
    const written = tags.map((tag, i) => ({ tag, ...this.write(i, tag, camera, frame) }));
    const measured = written.map((one) => ({ ...one, width: one.node.offsetWidth, height: one.node.offsetHeight + 2 }));
    for (const { tag, node, x, y, isAway, width, height } of measured.sort((a, b) => Number(b.tag.isKept) - Number(a.tag.isKept))) {
      const left = MathUtils.clamp(x - width / 2, 0, frame.width - width);
      const steps = tag.isKept ? Math.ceil(frame.height / height) : MAX_STEPS;
      const isFree = (box: DOMRect) => box.top >= 0 && box.bottom <= frame.height && !taken.some((other) => overlap(box, other));

      // Its own place first, and then one above, one below, two above and so on.
      const places = Array.from({ length: 2 * steps + 1 }, (_, i) => new DOMRect(left, y + height * ((i % 2 ? -(i + 1) : i) / 2 - 1), width, height));
      const place = tag.text !== "" && (tag.isKept || !isAway) ? places.find(isFree) : undefined;
      node.style.visibility = place ? "" : "hidden";
      if (place) {
        taken.push(place);
        node.style.transform = `translate(${place.x}px, ${place.y}px)`;
      }
    }
  }

  private write(index: number, tag: Tag, camera: Camera, { width, height }: DOMRect) {
    const node = (this.nodes[index] ??= this.layer.appendChild(element("span", tag.colour ? "" : "place")));
    const top = tag.point.clone().applyMatrix4(camera.matrixWorldInverse);
    const centre = top.clone().applyMatrix4(camera.projectionMatrix);
    const isBehind = top.z > 0;
    const reach = Math.max(Math.abs(centre.x), Math.abs(centre.y));
    const isAway = isBehind || reach > 1;
    if (isAway) {
      top.copy(centre).multiplyScalar((isBehind ? -SIGNPOST_REACH : SIGNPOST_REACH) / reach);
      node.style.setProperty("--way", `${Math.atan2(top.x * width, top.y * height)}rad`);
    } else {
      top.setY(top.y + tag.radius).applyMatrix4(camera.projectionMatrix).clampScalar(-1, 1);
    }
    setText(node, tag.text);
    node.style.setProperty("--colour", tag.colour ?? "");
    node.classList.toggle("away", isAway);
    return { node, isAway, x: ((1 + top.x) * width) / 2, y: ((1 - top.y) * height) / 2 };
  }
}

function overlap(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom - 0.01 && b.top < a.bottom - 0.01;
}
