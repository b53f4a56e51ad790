import type { Values } from '../model.js';
import type { Uptake } from './solution.js';

/** Below this argument the differences in this file lose digits, and their series are exact to 1e-12. */
const SERIES_LIMIT = 1e-3;

/** (1 − e^(−rate t))/rate: the solution of dq/dt = 1 − rate q. */
export function relaxation(rate: number, t: number): number {
  const z = rate * t;
  return z < Number.EPSILON ? t : -Math.expm1(-z) / rate;
}

/** −∂ ln(relaxation)/∂rate. */
export function relaxationLag(rate: number, t: number): number {
  const z = rate * t;
  return z < SERIES_LIMIT ? t * (1 / 2 - z / 12 + z ** 3 / 720) : 1 / rate - t / Math.expm1(z);
}

/** z/(1 + z), for z from 0 to ∞. */
function saturation(z: number): number {
  return 1 / (1 + 1 / z);
}

export function linearReversible({ k1, k2, C0, dose }: Values): Uptake {
  const rate = k1 * dose + k2;
  return (t, gradient) => {
    const relaxed = relaxation(rate, t);
    const q = k1 * relaxed * C0;
    gradient.k2 = -q * relaxationLag(rate, t);
    gradient.k1 = C0 * relaxed + dose * gradient.k2;
    gradient.dose = k1 * gradient.k2;
    gradient.C0 = k1 * relaxed;
    return q;
  };
}

export function massTransfer({ k, Kd, C0, dose }: Values): Uptake {
  const rate = k * (dose + 1 / Kd);
  return (t, gradient) => {
    const q = k * relaxation(rate, t) * C0;
    gradient.k = C0 * t * Math.exp(-rate * t);
    gradient.dose = -q * k * relaxationLag(rate, t);
    gradient.Kd = -gradient.dose / Kd / Kd;
    gradient.C0 = q / C0;
    return q;
  };
}

export function pseudoFirstOrder({ k, qe }: Values): Uptake {
  return (t, gradient) => {
    gradient.qe = -Math.expm1(-k * t);
    gradient.k = qe * t * Math.exp(-k * t);
    return qe * gradient.qe;
  };
}

export function pseudoSecondOrder({ k, qe }: Values): Uptake {
  return (t, gradient) => {
    const z = k * qe * t;
    const filled = saturation(z);
    gradient.k = t * (qe / (1 + z)) ** 2;
    gradient.qe = filled * (2 - filled);
    return qe * filled;
  };
}

/** q = ln(1 + α β t)/β, which is α t at β = 0. */
export function elovich({ alpha, beta }: Values): Uptake {
  return (t, gradient) => {
    const z = alpha * beta * t;
    gradient.alpha = t / (1 + z);
    if (z < SERIES_LIMIT) {
      gradient.beta = -((alpha * t) ** 2) * (1 / 2 - z * (2 / 3 - z * (3 / 4 - (4 * z) / 5)));
      return alpha * t * (z === 0 ? 1 : Math.log1p(z) / z);
    }
    const logarithm = z < Infinity ? Math.log1p(z) : Math.log(alpha) + Math.log(beta) + Math.log(t);
    gradient.beta = (saturation(z) - logarithm) / beta / beta;
    return logarithm / beta;
  };
}

/** H = (δ/2) coth(δ t/2) and ∂H/∂(δ²). Both are smooth through δ = 0. */
function riccatiTerm(delta: number, t: number): { value: number; slope: number } {
  const z = (delta * t) / 2;
  if (z < SERIES_LIMIT) return { value: (1 + z ** 2 / 3) / t, slope: t * (1 / 12 - z ** 2 / 90) };
  const coth = 1 / Math.tanh(z);
  const transient = coth === 1 ? 0 : z / Math.sinh(z) ** 2;
  return { value: (delta / 2) * coth, slope: (coth - transient) / (4 * delta) };
}

/**
 * With A = k1 C0 and B = k1 dose qmax, the filled share f = q/qmax obeys the Riccati equation
 * df/dt = A − b f + B f², b = A + B + k2. Its solution is f = A/(H + b/2), where δ² = b² − 4AB is
 * written as a sum of terms of one sign, so that it stays exact when C0 and dose·qmax nearly balance.
 */
export function bilinear({ k1, k2, qmax, C0, dose }: Values): Uptake {
  const A = k1 * C0;
  const B = k1 * dose * qmax;
  const b = A + B + k2;
  const delta = Math.hypot(A - B, Math.sqrt(k2) * Math.sqrt(k2 + 2 * (A + B)));
  return (t, gradient) => {
    const H = riccatiTerm(delta, t);
    const denominator = H.value + b / 2;
    const filled = A / denominator;
    const scale = qmax / denominator;
    const byA = scale * (1 - filled * (1 / 2 + 2 * H.slope * (A - B + k2)));
    const byB = -scale * filled * (1 / 2 + 2 * H.slope * (B - A + k2));
    gradient.k1 = byA * C0 + byB * dose * qmax;
    gradient.k2 = -scale * filled * (1 / 2 + 2 * H.slope * b);
    gradient.qmax = filled + byB * k1 * dose;
    gradient.C0 = byA * k1;
    gradient.dose = byB * k1 * qmax;
    return qmax * filled;
  };
}

export function linearIsotherm({ Kd }: Values): Uptake {
  return (c, gradient) => {
    gradient.Kd = c;
    return Kd * c;
  };
}

export function freundlich({ Kf, m }: Values): Uptake {
  return (c, gradient) => {
    gradient.Kf = c ** m;
    gradient.m = Kf * gradient.Kf * Math.log(c);
    return Kf * gradient.Kf;
  };
}

export function langmuir({ qmax, KL }: Values): Uptake {
  return (c, gradient) => {
    gradient.qmax = saturation(KL * c);
    gradient.KL = (qmax * c) / (1 + KL * c) ** 2;
    return qmax * gradient.qmax;
  };
}
