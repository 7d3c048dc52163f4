export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** Squared deviations over n - `lostDegrees`. */
export function variance(values: ArrayLike<number>, lostDegrees: number = 1): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return sum / (values.length - lostDegrees);
}

/** Quantile of type 7 (the default of R, NumPy and Excel) of ascending values. */
export function quantileSorted(ascending: ArrayLike<number>, p: number): number {
  const position = (ascending.length - 1) * p;
  const below = Math.floor(position);
  const weight = position - below;
  return weight === 0 ? ascending[below] : ascending[below] + weight * (ascending[below + 1] - ascending[below]);
}
