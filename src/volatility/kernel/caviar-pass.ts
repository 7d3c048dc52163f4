// CAViaR's pass over a window. Each thread has one kernel for it, into which the losses are copied for a small part of the cost of a pass.
import { newKernel, type Kernel } from './kernel.js';

export interface CaviarPass {
  /** Each loss over its scale. The next pass overwrites them. */
  readonly ratios: Float64Array;
  /** The mean logarithm of the scales, and the next day's scale. */
  readonly meanLog: number;
  readonly next: number;
}

class Workspace {
  readonly losses: Float64Array;
  readonly ratios: Float64Array;
  readonly out: Float64Array;

  constructor(
    readonly kernel: Kernel,
    capacity: number,
  ) {
    kernel.layOut(capacity);
    const { buffer } = kernel.memory;
    this.losses = new Float64Array(buffer, kernel.Y.value, capacity);
    this.ratios = new Float64Array(buffer, kernel.E.value, capacity);
    this.out = new Float64Array(buffer, kernel.OUT.value, 1);
  }
}

let workspace: Workspace | undefined;

/** s[t+1] = omega + byLoss max(loss, 0) + byGain max(-loss, 0) + beta s[t], from s[0] = 1. */
export function caviarPass(losses: Float64Array, omega: number, byLoss: number, byGain: number, beta: number): CaviarPass {
  const n = losses.length;
  // Twice the room, so that an expanding window seldom needs more.
  if (!workspace || workspace.losses.length < n) workspace = new Workspace(workspace?.kernel ?? newKernel(), workspace ? 2 * n : n);
  workspace.losses.set(losses);
  const logs = workspace.kernel.caviar(n, omega, byLoss, byGain, beta);
  return { ratios: workspace.ratios, meanLog: logs / n, next: workspace.out[0] };
}
