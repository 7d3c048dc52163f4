// The scenarios that make the ES of historical simulation, and each holding's loss over them.
import { countBeyond } from '../../laws/empirical.js';
import type { Exposures } from '../holdings/exposures.js';
import type { Revaluer, Span } from '../scenarios/revaluer.js';

/** Places in a window, with weights that add up to 1. */
export type Tail = readonly { readonly at: number; readonly weight: number }[];

/** The worst n(1 - level) of these gains, the last weighted by its fraction. Equal ones share their weight. */
export function tailOf(gains: Float64Array, level: number): Tail {
  const count = Math.max(1, countBeyond(gains.length, level));
  const edge = gains.toSorted()[Math.ceil(count) - 1];
  const beyond: number[] = [];
  const tied: number[] = [];
  for (let at = 0; at < gains.length; at++) {
    if (gains[at] < edge) beyond.push(at);
    else if (gains[at] === edge) tied.push(at);
  }
  const rest = (count - beyond.length) / tied.length;
  return [...beyond.map((at) => ({ at, weight: 1 / count })), ...tied.map((at) => ({ at, weight: rest / count }))];
}

/** One holding's mean loss over the tail. */
export function tailLossOf(revaluer: Revaluer, held: Exposures, holding: number, { start }: Span, tail: Tail): number {
  const [instrument, amount] = [held.instruments[holding], held.amounts[holding]];
  const moves = revaluer.isLinear(instrument) ? revaluer.movesOf(instrument, held.close) : undefined;
  let loss = 0;
  for (const { at, weight } of tail) {
    const day = start + at;
    loss -= weight * (moves ? amount * moves[day] : revaluer.gainOf(held, holding, day - 1, day));
  }
  return loss;
}
