import { type Camera, Mesh, PlaneGeometry, ShaderMaterial } from "three";

const vertexShader = `
  uniform mat4 eyeToWorld, clipToEye;
  varying vec3 ray;
  void main() {
    ray = mat3(eyeToWorld) * (clipToEye * vec4(position.xy, -1.0, 1.0)).xyz;
    gl_Position = vec4(position.xy, 1.0, 1.0);
  }`;

// Colours are sRGB, and all are dark enough for a white bird. Each pixel follows its ray, so the ground has no edge and suits any scale.
const fragmentShader = `
  uniform float ground, cell;
  varying vec3 ray;

  const vec3 ZENITH = vec3(0.11, 0.31, 0.64), AZURE = vec3(0.26, 0.52, 0.83), GLOW = vec3(0.80, 0.84, 0.85), CLOUD = vec3(0.96, 0.93, 0.90);
  const vec3 FAR_HILLS = vec3(0.56, 0.67, 0.78), HAZE = vec3(0.42, 0.56, 0.66);
  const vec3 WOOD = vec3(0.14, 0.31, 0.27), MEADOW = vec3(0.31, 0.46, 0.28), HAY = vec3(0.50, 0.52, 0.30), LINE = vec3(0.80, 0.88, 0.74);

  float hash(vec2 at) {
    vec3 mixed = fract(at.xyx * vec3(0.1031, 0.1030, 0.0973));
    mixed += dot(mixed, mixed.yzx + 33.33);
    return fract((mixed.x + mixed.y) * mixed.z);
  }

  float noise(vec2 at) {
    vec2 corner = floor(at), share = smoothstep(0.0, 1.0, at - corner), next = vec2(1.0, 0.0);
    return mix(mix(hash(corner), hash(corner + next), share.x), mix(hash(corner + next.yx), hash(corner + 1.0), share.x), share.y);
  }

  float billows(vec2 at) {
    return 0.57 * noise(at) + 0.29 * noise(2.3 * at.yx + 7.0) + 0.14 * noise(5.1 * at + 3.0);
  }

  vec3 sky(vec3 view, float blur) {
    float up = max(view.y, 0.0);
    vec3 colour = mix(GLOW, mix(AZURE, ZENITH, smoothstep(0.1, 0.7, up)), 1.0 - exp(-13.0 * up));
    float cloud = smoothstep(0.52, 0.85, billows(2.2 * view.xz / (up + 0.14)));
    colour = mix(colour, CLOUD, 0.4 * cloud * smoothstep(0.02, 0.12, up));

    vec2 bearing = normalize(view.xz + 1e-6);
    colour = mix(FAR_HILLS, colour, smoothstep(-blur, blur, up - 0.055 * billows(5.0 * bearing + 11.0) + 0.004));
    return mix(HAZE, colour, smoothstep(-blur, blur, up - 0.026 * billows(8.0 * bearing + 40.0) + 0.002));
  }

  // Fields that are the squares of the grid. Each detail fades out before it gets too small for a pixel.
  vec3 land(vec2 at, vec2 pixel) {
    float size = max(pixel.x, pixel.y), sharp = 1.0 - smoothstep(0.05, 0.6, size);
    float tone = mix(0.5, billows(at / 7.0), 1.0 - smoothstep(0.5, 4.0, size));
    tone += 0.26 * sharp * (hash(floor(at)) - 0.5) + 0.07 * (1.0 - smoothstep(0.01, 0.1, size)) * (billows(9.0 * at) - 0.5);
    vec3 colour = mix(mix(WOOD, MEADOW, smoothstep(0.1, 0.55, tone)), HAY, smoothstep(0.5, 1.05, tone));
    vec2 cover = 1.0 - min(abs(fract(at - 0.5) - 0.5) / pixel, 1.0);
    return mix(colour, LINE, 0.2 * max(cover.x, cover.y) * (1.0 - smoothstep(0.01, 0.15, size)));
  }

  void main() {
    vec3 view = normalize(ray);
    float down = max(-view.y, 1e-5), height = cameraPosition.y - ground;
    vec2 at = (cameraPosition.xz + view.xz * height / down) / cell, pixel = fwidth(at);
    float blur = fwidth(view.y);
    if (view.y >= 0.0) {
      gl_FragColor = vec4(sky(view, blur), 1.0);
    } else {
      gl_FragColor = vec4(mix(HAZE, height > 0.0 ? land(at, pixel) : WOOD, 1.0 - exp(-11.0 * down)), 1.0);
    }
  }`;

/** Sky and ground, behind all else, for a perspective camera. */
export class Backdrop extends Mesh {
  /** The side of the squares on the ground. */
  readonly cell: { value: number };

  constructor(camera: Camera, ground: number) {
    const uniforms = {
      eyeToWorld: { value: camera.matrixWorld },
      clipToEye: { value: camera.projectionMatrixInverse },
      ground: { value: ground },
      cell: { value: 1 },
    };
    super(new PlaneGeometry(2, 2), new ShaderMaterial({ vertexShader, fragmentShader, uniforms, depthTest: false, depthWrite: false }));
    this.cell = uniforms.cell;
    this.frustumCulled = false;
    this.renderOrder = -2;
  }
}
