// What one axis adds to dc/dt, with faces ± and face values f:
//   −[u₊(f₊ − c) − u₋(f₋ − c)]/h + [D₊G₊ − D₋G₋]/h.
// This is u·∇c even where ∇·u ≠ 0.
import { wrap } from '../../numerics/node-grid.js';
import type { Faces } from './faces.js';
import { GHOSTS, type Reconstruction } from './reconstruction.js';

/** The order of the gradient G, or none if diffusion is treated elsewhere. */
export type Gradient = 'second' | 'sixth' | 'none';

export class Sweep {
  /** One block of cells between its ghost layers. */
  private readonly padded: Float64Array;
  /** f, and then h·D·G, on the block's faces. */
  private readonly onFaces: Float64Array;

  constructor(
    private readonly faces: Faces,
    private readonly reconstruct: Reconstruction,
    private readonly gradient: Gradient,
  ) {
    const { cells, stride } = faces.axis;
    this.padded = new Float64Array((cells + 2 * GHOSTS) * stride);
    this.onFaces = new Float64Array((cells + 1) * stride);
  }

  addTo(rate: Float64Array, c: Float64Array): void {
    const { advects, diffuses, axis } = this.faces;
    const diffusesHere = diffuses && this.gradient !== 'none';
    if (!advects && !diffusesHere) return;
    for (let block = 0; block < axis.blocks; block++) {
      this.pad(c, block);
      if (advects) this.advect(rate, block);
      if (diffusesHere) this.diffuse(rate, block);
    }
  }

  private pad(c: Float64Array, block: number): void {
    const { padded } = this;
    const { walls, axis } = this.faces;
    const { cells, stride } = axis;
    const count = cells * stride;
    const start = block * count;
    const low = GHOSTS * stride;
    const high = low + count - stride;
    if (count > 64) padded.set(c.subarray(start, start + count), low);
    else for (let k = 0; k < count; k++) padded[low + k] = c[start + k];
    if (!walls) {
      for (let ghost = 1; ghost <= GHOSTS; ghost++) {
        const belowLow = low + wrap(-ghost, cells) * stride;
        const aboveHigh = low + ((ghost - 1) % cells) * stride;
        for (let i = 0; i < stride; i++) {
          padded[low - ghost * stride + i] = padded[belowLow + i];
          padded[high + ghost * stride + i] = padded[aboveHigh + i];
        }
      }
      return;
    }
    // Ghost k continues the line from the adjacent cell c₁ through the wall value w: c₁ + 2k(w − c₁).
    for (let end = 0; end < 2; end++) {
      const { offset, share } = walls[end];
      const outward = end ? stride : -stride;
      for (let i = 0, at = end ? high : low; i < stride; i++, at++) {
        const rise = 2 * (offset[block * stride + i] + (share[block * stride + i] - 1) * padded[at]);
        for (let ghost = 1; ghost <= GHOSTS; ghost++)
          padded[at + ghost * outward] = padded[at] + ghost * rise;
      }
    }
  }

  private advect(rate: Float64Array, block: number): void {
    const { padded, onFaces } = this;
    const { velocity, walls, axis } = this.faces;
    const { cells, stride, spacing } = axis;
    const count = cells * stride;
    const first = block * onFaces.length;
    this.reconstruct(onFaces, padded, stride, velocity, first);
    for (let i = 0; walls && i < stride; i++) {
      // Where the flow enters, it carries the wall value.
      const wall = block * stride + i;
      if (velocity[first + i] > 0)
        onFaces[i] = walls[0].offset[wall] + walls[0].share[wall] * padded[i + GHOSTS * stride];
      if (velocity[first + count + i] < 0)
        onFaces[count + i] =
          walls[1].offset[wall] + walls[1].share[wall] * padded[count + i + (GHOSTS - 1) * stride];
    }
    const start = block * count;
    const inverse = 1 / spacing;
    for (let k = 0; k < count; k++) {
      const c = padded[k + GHOSTS * stride];
      const below = velocity[first + k] * (onFaces[k] - c);
      const above = velocity[first + k + stride] * (onFaces[k + stride] - c);
      rate[start + k] += (below - above) * inverse;
    }
  }

  private diffuse(rate: Float64Array, block: number): void {
    const { padded, onFaces } = this;
    const { diffusivity, axis } = this.faces;
    const { cells, stride, spacing } = axis;
    const first = block * onFaces.length;
    if (this.gradient === 'sixth') {
      for (let k = 0; k < onFaces.length; k++) {
        const near = padded[k + 3 * stride] - padded[k + 2 * stride];
        const middle = padded[k + 4 * stride] - padded[k + stride];
        const far = padded[k + 5 * stride] - padded[k];
        onFaces[k] = diffusivity[first + k] * (245 * near - 25 * middle + 2 * far) * (1 / 180);
      }
    } else {
      for (let k = 0; k < onFaces.length; k++)
        onFaces[k] = diffusivity[first + k] * (padded[k + 3 * stride] - padded[k + 2 * stride]);
    }
    const count = cells * stride;
    const start = block * count;
    const inverse = 1 / (spacing * spacing);
    for (let k = 0; k < count; k++) rate[start + k] += (onFaces[k + stride] - onFaces[k]) * inverse;
  }
}
