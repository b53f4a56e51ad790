/**
 * Inverts a Laplace transform by the trapezoid rule on a parabola that opens to the left:
 *
 *     s(u) = z² − b²,   z = a + iu,      f(t) = (2h/π) Re Σ′ z F(s) e^(st),   u = 0, h, 2h, …
 *
 * F must be analytic and of moderate size to the right of the inner parabola a = b, which passes through
 * the origin. With b = 0 that is only the negative real axis, and the rule is of Talbot's kind. As b grows
 * the contour straightens into the damped Fourier series, which a sharply delayed curve needs.
 *
 * With Ω = 2π/h and T the time since f began, the rule has four errors. Each is held to e^(−L):
 *
 *     from the inner side   exp(−Ω (a − b))
 *     from the outer side   exp(Ωa − Ω²/4T − b²T)
 *     from cutting the sum  exp(σT − u²T),  σ = a² − b²
 *     from rounding         exp(σT) times the machine's precision
 */
import type { Accuracy } from '../../requests.js';

export interface Precision {
  /** The error aimed at, as a fraction of the curve's peak. */
  tolerance: number;
  /** L = −ln(tolerance). */
  exponent: number;
  /** The largest σT that rounding allows. */
  growth: number;
}

export interface Parabola {
  a: number;
  /** σ, where the contour crosses the real axis. */
  vertex: number;
  step: number;
}

/** ln(1/ε) of a double, less what a sum of some hundred terms loses. */
const USABLE_EXPONENT = 34;

/** Aims a hundred times below the accuracy asked for, since the error bounds drop modest factors. */
export function precisionFor({ relative, absolute }: Accuracy): Precision {
  const asked = Math.min(relative / 100, absolute > 0 ? absolute : 0);
  const tolerance = Math.min(Math.max(asked / 100, 1e-14), 1e-5);
  const exponent = -Math.log(tolerance);
  return { tolerance, exponent, growth: Math.min(Math.max(USABLE_EXPONENT - exponent, 3), 12) };
}

/** The cheapest contour outside the inner parabola `b` that serves all times up to `duration`. */
export function designParabola(b: number, duration: number, { exponent, growth }: Precision): Parabola {
  const steepest = growth / duration;
  const gapThatRoundingAllows = steepest / (Math.sqrt(b * b + steepest) + b);
  const gapThatBalancesSides = exponent / (2 * duration * b + Math.sqrt(8 * exponent * duration));
  const gap = Math.min(gapThatRoundingAllows, gapThatBalancesSides);
  const a = b + gap;
  const vertex = gap * (a + b);
  const innerFrequency = exponent / gap;
  const outerFrequency = 2 * duration * (a + Math.sqrt(vertex + exponent / duration));
  return { a, vertex, step: (2 * Math.PI) / Math.max(innerFrequency, outerFrequency) };
}

/** How many terms count at a time `age` after f began, when they fall as exp(−u²·`decay`). */
export function termsNeeded(parabola: Parabola, age: number, decay: number, precision: Precision): number {
  return Math.ceil(Math.sqrt((precision.exponent + parabola.vertex * age) / decay) / parabola.step) + 1;
}
