import type { Scene } from "./scene.js";

const MOST_STEPS = 200;

/** The scene, with its past and its future. */
export class Store {
  /** The last scene that was committed. */
  settled: Scene;
  private draft: Scene | undefined;
  private readonly past: Scene[] = [];
  private readonly future: Scene[] = [];
  private readonly onChange: () => void;

  constructor(scene: Scene, onChange: () => void) {
    this.settled = scene;
    this.onChange = onChange;
  }

  /** The scene to show. */
  get scene(): Scene {
    return this.draft ?? this.settled;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Shows a scene while a drag goes on. Without one, it shows the settled scene again. */
  preview(scene?: Scene): void {
    this.draft = scene;
    this.onChange();
  }

  commit(scene: Scene): void {
    if (scene !== this.settled) {
      this.past.push(this.settled);
      if (this.past.length > MOST_STEPS) this.past.shift();
      this.future.length = 0;
      this.settled = scene;
    }
    this.preview();
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Scene[], to: Scene[]): void {
    const scene = from.pop();
    if (!scene) return;
    to.push(this.settled);
    this.settled = scene;
    this.preview();
  }
}
