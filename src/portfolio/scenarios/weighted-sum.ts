// Most of the work of a large backtest.

/** Four rows a pass, since reading and writing the total is a cost, and four days a turn, which spares a quarter of the time. */
function addFour(total: Float64Array, rows: readonly Float64Array[], weights: readonly number[], first: number, start: number): void {
  const { [first]: a, [first + 1]: b, [first + 2]: c, [first + 3]: d } = rows;
  const { [first]: wa, [first + 1]: wb, [first + 2]: wc, [first + 3]: wd } = weights;
  const { length } = total;
  const odd = length % 4;
  for (let k = 0, day = start; k < odd; k++, day++) total[k] += wa * a[day] + wb * b[day] + (wc * c[day] + wd * d[day]);
  for (let k = odd; k < length; k += 4) {
    const day = start + k;
    total[k] += wa * a[day] + wb * b[day] + (wc * c[day] + wd * d[day]);
    total[k + 1] += wa * a[day + 1] + wb * b[day + 1] + (wc * c[day + 1] + wd * d[day + 1]);
    total[k + 2] += wa * a[day + 2] + wb * b[day + 2] + (wc * c[day + 2] + wd * d[day + 2]);
    total[k + 3] += wa * a[day + 3] + wb * b[day + 3] + (wc * c[day + 3] + wd * d[day + 3]);
  }
}

function addOne(total: Float64Array, row: Float64Array, weight: number, start: number): void {
  for (let k = 0; k < total.length; k++) total[k] += weight * row[start + k];
}

/** total[k] = the sum over i of weights[i] x rows[i][start + k]. */
export function weightedSum(rows: readonly Float64Array[], weights: readonly number[], start: number, end: number): Float64Array {
  const total = new Float64Array(end - start);
  let i = 0;
  for (; i + 4 <= rows.length; i += 4) addFour(total, rows, weights, i, start);
  for (; i < rows.length; i++) addOne(total, rows[i], weights[i], start);
  return total;
}
