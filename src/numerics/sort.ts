/** Past this many pairs per value that share a bucket, insertion would be slower than the built-in sort. */
const MOST_CROWDING = 12;

let starts: Int32Array = new Int32Array(0);
let buckets: Int32Array = starts;

/**
 * Writes the first n of `values` to `sorted`, ascending. They are dealt into evenly spaced buckets and then put right by insertion,
 * which for values spread like returns is several times as fast as the built-in sort.
 */
export function sortInto(values: Float64Array, n: number, sorted: Float64Array): void {
  const count = 2 * n;
  if (buckets.length <= n) [starts, buckets] = [new Int32Array(2 * count + 4), new Int32Array(count + 1)];
  if (deal(values, n, starts.fill(0, 0, count + 2), buckets) > MOST_CROWDING * n) {
    sorted.set(values.subarray(0, n));
    sorted.subarray(0, n).sort();
    return;
  }
  const next = starts;
  const bucketOf = buckets;
  for (let bucket = 1; bucket <= count; bucket++) next[bucket] += next[bucket - 1];
  for (let i = 0; i < n; i++) sorted[next[bucketOf[i]]++] = values[i];
  for (let i = 1; i < n; i++) {
    const value = sorted[i];
    let place = i;
    for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
    sorted[place] = value;
  }
}

/** Notes each value's bucket, counts bucket b in `sizes[b + 1]`, and returns the pairs that share one. */
function deal(values: Float64Array, n: number, sizes: Int32Array, bucketOf: Int32Array): number {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < n; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  const density = (2 * n) / (high - low);
  let pairs = 0;
  for (let i = 0; i < n; i++) pairs += sizes[(bucketOf[i] = ((values[i] - low) * density) | 0) + 1]++;
  return pairs;
}
