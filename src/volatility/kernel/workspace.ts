// Room in a kernel for work that is no window's own. Each thread has one, which serves one task at a time.
import { newKernel, type Kernel } from './kernel.js';
import { OUT_SIZE } from './slots.js';

export class Workspace {
  readonly y: Float64Array;
  readonly e: Float64Array;
  readonly h: Float64Array;
  readonly byH: Float64Array;
  readonly slopes: Float64Array;
  readonly out: Float64Array;
  /** Whose values `y` holds. */
  holder: object | undefined;

  constructor(
    readonly kernel: Kernel,
    readonly capacity: number,
    readonly width: number,
  ) {
    kernel.layOut(capacity, width);
    const { buffer } = kernel.memory;
    [this.y, this.e, this.h, this.byH] = [kernel.Y, kernel.E, kernel.H, kernel.BY_H].map(
      ({ value }) => new Float64Array(buffer, value, capacity + SPARE_DAYS),
    );
    this.slopes = new Float64Array(buffer, kernel.SLOPES.value, width * (capacity + 1));
    this.out = new Float64Array(buffer, kernel.OUT.value, OUT_SIZE);
  }
}

/** The kernel's loops may run over so many days past the window. */
export const SPARE_DAYS = 4;

let workspace: Workspace | undefined;

/** For so many days, with `width` slopes each. It is valid until the next call. */
export function workspaceFor(days: number, width: number = 0): Workspace {
  if (!workspace) workspace = new Workspace(newKernel(), days, width);
  else if (workspace.capacity < days || workspace.width < width) {
    // Twice the room, so that an expanding window seldom needs more.
    const capacity = workspace.capacity < days ? 2 * days : workspace.capacity;
    workspace = new Workspace(workspace.kernel, capacity, Math.max(width, workspace.width));
  }
  workspace.kernel.setLength(days);
  return workspace;
}
