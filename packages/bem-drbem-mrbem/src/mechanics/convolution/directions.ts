// The static anisotropic kernel by direction, on so fine a grid that straight lines between its nodes will do. That is
// several times faster to read than the cubics from which it is made.
import { anisotropicKernel } from '../base/anisotropic.js';
import { AT, type StaticKernel } from '../base/kelvin.js';

const SIDES = [48, 64, 96, 128, 192, 256, 360];

/** Whether a straight line follows U to this part of its size, along a few lines of each face of the cube. */
function follows(kernel: StaticKernel, side: number, accuracy: number): boolean {
  const values = [0, 1, 2].map(() => new Float64Array(AT.end));
  return Array.from({ length: 6 * side }).every((_, trial) => {
    const [face, turned, step] = [trial % 3, trial % 6 > 2, Math.floor(trial / 6)];
    values.forEach((out, i) => {
      const along = (2 * step + i) / side - 1;
      const [x, y, z] = [0, 1, 2].map((axis) => (turned ? [1, 0, along] : [1, along, 0])[(axis - face + 3) % 3]);
      kernel(x, y, z, out);
    });
    const [first, middle, last] = values;
    const size = Math.max(middle[0], middle[4], middle[8]);
    return middle
      .subarray(0, AT.sigma)
      .every((value, i) => Math.abs((first[i] + last[i]) / 2 - value) < accuracy * size);
  });
}

export class Directions {
  /** At the nodes of three faces of a cube: U, and its stress. */
  private readonly tables: readonly Float64Array[];
  private readonly side: number;

  constructor(stiffness: Float64Array, accuracy: number) {
    const [kernel, values] = [anisotropicKernel(stiffness), new Float64Array(AT.end)];
    const side = (this.side = SIDES.find((own) => follows(kernel, own, accuracy)) ?? SIDES.at(-1)!);
    const row = side + 2;
    const [U, stress] = (this.tables = [AT.sigma, AT.S - AT.sigma].map(
      (width) => new Float64Array(3 * row * row * width),
    ));
    for (let node = 0; node < 3 * row * row; node++) {
      const face = Math.floor(node / row ** 2);
      const place = [1, (2 * (node % row)) / side - 1, (2 * (Math.floor(node / row) % row)) / side - 1];
      const length = Math.hypot(...place);
      kernel(place[(3 - face) % 3] / length, place[(4 - face) % 3] / length, place[(5 - face) % 3] / length, values);
      U.set(values.subarray(0, AT.sigma), node * AT.sigma);
      stress.set(values.subarray(AT.sigma, AT.S), node * (AT.S - AT.sigma));
    }
  }

  /** Writes U (`part` 0) or its stress (1) at the distance 1 in a direction, times a factor. */
  read(part: 0 | 1, x: number, y: number, z: number, factor: number, out: Float64Array): void {
    const { side } = this;
    const table = this.tables[part];
    const width = part === 0 ? 9 : 18;
    const face = Math.abs(x) >= Math.abs(y) && Math.abs(x) >= Math.abs(z) ? 0 : Math.abs(y) >= Math.abs(z) ? 1 : 2;
    const inverse = 1 / ((face === 0 ? x : face === 1 ? y : z) || 1);
    const u = ((face === 0 ? y : face === 1 ? z : x) * inverse + 1) * 0.5 * side;
    const v = ((face === 0 ? z : face === 1 ? x : y) * inverse + 1) * 0.5 * side;
    const i = u | 0;
    const j = v | 0;
    const signed = part === 1 && inverse < 0 ? -factor : factor;
    const far = signed * (v - j);
    const b = (signed - far) * (u - i);
    const a = signed - far - b;
    const d = far * (u - i);
    const c = far - d;
    const up = (side + 2) * width;
    for (let k = 0, at = (face * (side + 2) + j) * up + i * width; k < width; k++, at++)
      out[k] = a * table[at] + b * table[at + width] + c * table[at + up] + d * table[at + up + width];
  }
}
