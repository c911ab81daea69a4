import type { Spot } from "../../io/formats/write/scene.js";

/** Room in pixels round a fitted gallery, for the notices above and below it. */
const MARGIN = { side: 24, end: 52 };
/** In pixels to a unit of the sheet. A canvas keeps paths as 32-bit floats, which would show past the largest. */
const SCALES = { least: 0.02, most: 2000 };

/** Which part of the sheet the canvas shows. */
export class Camera {
  width: number = 1;
  height: number = 1;
  /** Pixels to a unit of the sheet. */
  scale: number = 1;
  centre: Spot = [0, 0];
  /** Whether the user has left the view as `fit` made it. */
  isFitted: boolean = true;

  toScreen([x, y]: Spot): Spot {
    const { centre, scale } = this;
    return [(x - centre[0]) * scale + this.width / 2, (y - centre[1]) * scale + this.height / 2];
  }

  toSheet([x, y]: Spot): Spot {
    const { centre, scale } = this;
    return [(x - this.width / 2) / scale + centre[0], (y - this.height / 2) / scale + centre[1]];
  }

  fit(spots: readonly Spot[]): void {
    const range = (axis: number): number[] => [
      spots.reduce((least, spot) => Math.min(least, spot[axis]), Number.POSITIVE_INFINITY),
      spots.reduce((most, spot) => Math.max(most, spot[axis]), Number.NEGATIVE_INFINITY),
    ];
    const [[left, right], [top, bottom]] = [range(0), range(1)];
    const across = Math.max(1, this.width - 2 * MARGIN.side) / (right - left);
    const down = Math.max(1, this.height - 2 * MARGIN.end) / (bottom - top);
    this.scale = Math.min(across, down, SCALES.most);
    this.centre = [(left + right) / 2, (top + bottom) / 2];
    this.isFitted = true;
  }

  /** Moves the picture by so many pixels. */
  pan(across: number, down: number): void {
    this.centre = [this.centre[0] - across / this.scale, this.centre[1] - down / this.scale];
    this.isFitted = false;
  }

  /** Keeps one pixel where it is. */
  zoom(factor: number, about: Spot = [this.width / 2, this.height / 2]): void {
    const held = this.toSheet(about);
    this.scale = Math.min(SCALES.most, Math.max(Math.min(SCALES.least, this.scale), this.scale * factor));
    const [x, y] = this.toScreen(held);
    this.pan(about[0] - x, about[1] - y);
  }

  /** Pans no more than it takes to show a spot. */
  reveal(spot: Spot): void {
    const [x, y] = this.toScreen(spot);
    const pull = (value: number, size: number): number => Math.min(size - 16, Math.max(16, value)) - value;
    const [across, down] = [pull(x, this.width), pull(y, this.height)];
    if (across !== 0 || down !== 0) this.pan(across, down);
  }
}
