// AssemblyScript: the passes of Gaussian GARCH(1,1) over a window, in 128-bit SIMD. Arguments typed usize are byte
// addresses. test/volatility/garch.test.ts checks them against plain loops.

/**
 * Divides y by its standard deviation and writes the regressor of its mean to x: 1, 0, or the y of the day before.
 * `out` receives the deviation (0 for a constant window), the mean, and the means of yy, xy and xx.
 */
export function standardise(y: usize, x: usize, n: i32, centred: bool, lagged: bool, out: usize): void {
  let sum: f64 = 0;
  for (let t = 0; t < n; t++) sum += load<f64>(y + (t << 3));
  const mean = sum / n;
  const first = load<f64>(y);
  let squares: f64 = 0;
  let varies = false;
  for (let t = 0; t < n; t++) {
    const value = load<f64>(y + (t << 3));
    squares += (value - mean) * (value - mean);
    if (value != first) varies = true;
  }
  const scale = varies ? Math.sqrt(squares / n) : 0;
  store<f64>(out, scale);
  store<f64>(out, mean, 8);
  if (scale == 0) return;
  const inverse = 1 / scale;
  let regressor: f64 = centred ? 1 : 0;
  let yy: f64 = 0;
  let xy: f64 = 0;
  let xx: f64 = 0;
  for (let t = 0; t < n; t++) {
    const value = load<f64>(y + (t << 3)) * inverse;
    store<f64>(y + (t << 3), value);
    store<f64>(x + (t << 3), regressor);
    yy += value * value;
    xy += value * regressor;
    xx += regressor * regressor;
    if (lagged) regressor = value;
  }
  store<f64>(x + (n << 3), regressor);
  store<f64>(out, yy / n, 16);
  store<f64>(out, xy / n, 24);
  store<f64>(out, xx / n, 32);
}

/** Writes the squared residuals in single precision for `scan`, kept clear of subnormal numbers. Returns the largest. */
export function square(y: usize, x: usize, n: i32, m: f64, squares: usize): f64 {
  let largest: f64 = 0;
  for (let t = 0; t < n; t++) {
    const e = load<f64>(y + (t << 3)) - m * load<f64>(x + (t << 3));
    store<f32>(squares + (t << 2), f32(e * e + 1e-12));
    if (e * e > largest) largest = e * e;
  }
  return largest;
}

/**
 * Four models at once, in single precision. `lanes` holds four values each of omega, alpha and beta, and receives four
 * each of: sum(ln h + e^2/h) as binary exponent, mantissa and sum of ratios; twice the score for omega and alpha; and
 * twice the information for (omega, omega), (omega, alpha) and (alpha, alpha).
 */
export function scan(squares: usize, n: i32, h0: f32, lanes: usize): void {
  const beta = v128.load(lanes, 32);
  const one = f32x4.splat(1);
  const zero = f32x4.splat(0);
  let hOmega = one;
  let hAlpha = f32x4.splat(h0);
  let h = f32x4.add(v128.load(lanes), f32x4.mul(f32x4.add(v128.load(lanes, 16), beta), hAlpha));
  let product = one;
  let exponent = zero;
  let ratios = zero;
  let gOmega = zero;
  let gAlpha = zero;
  let iOmega = zero;
  let iMixed = zero;
  let iAlpha = zero;
  for (let t = 0; t < n; t++) {
    const e2 = v128.load32_splat(squares + (t << 2));
    const inverse = f32x4.div(one, h);
    product = f32x4.mul(product, h);
    const surprise = f32x4.sub(f32x4.mul(e2, inverse), one);
    const u = f32x4.mul(hOmega, inverse);
    const v = f32x4.mul(hAlpha, inverse);
    ratios = f32x4.add(ratios, surprise);
    gOmega = f32x4.add(gOmega, f32x4.mul(surprise, u));
    gAlpha = f32x4.add(gAlpha, f32x4.mul(surprise, v));
    iOmega = f32x4.add(iOmega, f32x4.mul(u, u));
    iMixed = f32x4.add(iMixed, f32x4.mul(u, v));
    iAlpha = f32x4.add(iAlpha, f32x4.mul(v, v));
    h = f32x4.add(f32x4.add(v128.load(lanes), f32x4.mul(v128.load(lanes, 16), e2)), f32x4.mul(beta, h));
    hOmega = f32x4.add(one, f32x4.mul(beta, hOmega));
    hAlpha = f32x4.add(e2, f32x4.mul(beta, hAlpha));
    if ((t & 3) == 3) {
      exponent = i32x4.add(exponent, i32x4.shr_u(product, 23));
      product = v128.or(i32x4.shr_u(i32x4.shl(product, 9), 9), one);
    }
  }
  v128.store(lanes, f32x4.convert_i32x4_s(i32x4.sub(exponent, i32x4.splat(127 * (n >> 2)))), 48);
  v128.store(lanes, product, 64);
  v128.store(lanes, ratios, 80);
  v128.store(lanes, gOmega, 96);
  v128.store(lanes, gAlpha, 112);
  v128.store(lanes, iOmega, 128);
  v128.store(lanes, iMixed, 144);
  v128.store(lanes, iAlpha, 160);
}

/** Writes h[0..n], where h[t] = omega + alpha e[t-1]^2 + beta h[t-1], e = y - m x, and e^2 = h = h0 before the first day. */
export function variances(y: usize, x: usize, n: i32, m: f64, omega: f64, alpha: f64, beta: f64, h0: f64, h: usize): void {
  let value = omega + (alpha + beta) * h0;
  for (let t = 0; t < n; t++) {
    store<f64>(h + (t << 3), value);
    const e = load<f64>(y + (t << 3)) - m * load<f64>(x + (t << 3));
    value = omega + alpha * e * e + beta * value;
  }
  store<f64>(h + (n << 3), value);
}

/** Writes the residual losses (m x - y) / sqrt(h). Arrays have room for an even count. */
export function residualLosses(y: usize, x: usize, n: i32, m: f64, h: usize, losses: usize): void {
  const mean = f64x2.splat(m);
  for (let at: usize = 0; at < usize(n << 3); at += 16) {
    const loss = f64x2.sub(f64x2.mul(mean, v128.load(x + at)), v128.load(y + at));
    v128.store(losses + at, f64x2.div(loss, f64x2.sqrt(v128.load(h + at))));
  }
}

/**
 * Returns sum(ln h + e^2/h) and writes its 4 first and 10 second derivatives (lower triangle) in (omega, alpha, beta, m).
 * h0m and h0mm are the derivatives of h0 in m. `work` has room for 5(n + 1) numbers.
 *
 * The forward loop stores h and its derivatives d[t] = c[t] + beta d[t-1], for omega and alpha in one vector and for
 * beta and m in another. Second derivatives of h enter only as sum(w[t] h''[t]) with w = (1 - e^2/h)/h, so they are
 * never formed: the backward loop carries lambda[t] = w[t] + beta lambda[t+1] and weights their one-day terms by it.
 */
export function curvature(
  y: usize,
  x: usize,
  n: i32,
  m: f64,
  omega: f64,
  alpha: f64,
  beta: f64,
  h0: f64,
  h0m: f64,
  h0mm: f64,
  work: usize,
  out: usize,
): f64 {
  const decay = f64x2.splat(beta);
  let h = omega + (alpha + beta) * h0;
  let first = f64x2(1, h0);
  let second = f64x2(h0, (alpha + beta) * h0m);
  let exponent = 0;
  let product: f64 = 1;
  let gFirst = f64x2.splat(0);
  let gSecond = gFirst;
  let firstSquared = gFirst;
  let secondSquared = gFirst;
  let straight = gFirst;
  let crossed = gFirst;
  let within = gFirst;
  const inverses = work + (n << 5);
  const ones = f64x2.splat(1);
  const twiceAlpha = -2 * alpha;
  for (let t = 0; t < n; t++) {
    const regressor = load<f64>(x + (t << 3));
    const e = load<f64>(y + (t << 3)) - m * regressor;
    const e2 = e * e;
    v128.store(work + (t << 5), first);
    v128.store(work + (t << 5), second, 16);
    store<f64>(inverses + (t << 3), 1 / h);
    product *= h;
    if ((t & 15) == 15) {
      const bits = reinterpret<u64>(product);
      exponent += i32(bits >> 52) - 1023;
      product = reinterpret<f64>((bits & 0xfffffffffffff) | 0x3ff0000000000000);
    }
    first = f64x2.add(f64x2.replace_lane(ones, 1, e2), f64x2.mul(decay, first));
    second = f64x2.add(f64x2.replace_lane(f64x2.splat(h), 1, twiceAlpha * e * regressor), f64x2.mul(decay, second));
    h = omega + alpha * e2 + beta * h;
  }
  for (let t = 0; t < n; t++) {
    const e = load<f64>(y + (t << 3)) - m * load<f64>(x + (t << 3));
    const inverse = load<f64>(inverses + (t << 3));
    const bend = f64x2.splat((2 * e * e * inverse - 1) * inverse * inverse);
    const a = v128.load(work + (t << 5));
    const b = v128.load(work + (t << 5), 16);
    const bentA = f64x2.mul(bend, a);
    const bentB = f64x2.mul(bend, b);
    firstSquared = f64x2.add(firstSquared, f64x2.mul(bentA, a));
    secondSquared = f64x2.add(secondSquared, f64x2.mul(bentB, b));
    straight = f64x2.add(straight, f64x2.mul(bentA, b));
    crossed = f64x2.add(crossed, f64x2.mul(bentA, f64x2.shuffle(b, b, 1, 0)));
    within = f64x2.add(within, f64x2.mul(f64x2.shuffle(bentA, bentB, 0, 2), f64x2.shuffle(a, b, 1, 3)));
  }
  let lambda: f64 = 0;
  let ratios: f64 = 0;
  let betaFirst = f64x2.splat(0);
  let betaSecond = betaFirst;
  let meanFirst = betaFirst;
  let meanSecond = betaFirst;
  let meanSlope: f64 = 0;
  let meanBend: f64 = 0;
  let meanAlpha: f64 = 0;
  for (let t = n - 1; t >= 0; t--) {
    const regressor = load<f64>(x + (t << 3));
    const e = load<f64>(y + (t << 3)) - m * regressor;
    const inverse = load<f64>(inverses + (t << 3));
    const ratio = e * e * inverse;
    const weight = (1 - ratio) * inverse;
    const pull = e * regressor * inverse;
    const a = v128.load(work + (t << 5));
    const b = v128.load(work + (t << 5), 16);
    ratios += ratio;
    meanSlope += pull;
    meanBend += regressor * regressor * (inverse + alpha * lambda);
    meanAlpha += lambda * e * regressor;
    gFirst = f64x2.add(gFirst, f64x2.mul(f64x2.splat(weight), a));
    gSecond = f64x2.add(gSecond, f64x2.mul(f64x2.splat(weight), b));
    betaFirst = f64x2.add(betaFirst, f64x2.mul(f64x2.splat(lambda), a));
    betaSecond = f64x2.add(betaSecond, f64x2.mul(f64x2.splat(lambda), b));
    meanFirst = f64x2.add(meanFirst, f64x2.mul(f64x2.splat(pull * inverse), a));
    meanSecond = f64x2.add(meanSecond, f64x2.mul(f64x2.splat(pull * inverse), b));
    lambda = weight + beta * lambda;
  }
  v128.store(out, gFirst);
  v128.store(out, f64x2.sub(gSecond, f64x2(0, 2 * meanSlope)), 16);
  store<f64>(out, low(firstSquared), 32);
  store<f64>(out, low(within), 40);
  store<f64>(out, high(firstSquared), 48);
  store<f64>(out, low(straight) + low(betaFirst), 56);
  store<f64>(out, high(crossed) + high(betaFirst), 64);
  store<f64>(out, low(secondSquared) + 2 * low(betaSecond), 72);
  store<f64>(out, low(crossed) + 2 * low(meanFirst), 80);
  store<f64>(out, high(straight) + 2 * high(meanFirst) - 2 * meanAlpha + lambda * h0m, 88);
  store<f64>(out, high(within) + 2 * low(meanSecond) + high(betaSecond) + lambda * h0m, 96);
  store<f64>(out, high(secondSquared) + 4 * high(meanSecond) + 2 * meanBend + lambda * (alpha + beta) * h0mm, 104);
  return exponent * Math.LN2 + Math.log(product) + ratios;
}

function low(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

function high(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}
