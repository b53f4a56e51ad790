import type { Observations } from '../model.js';

/** The concentrations measured at one depth, in any order. */
export interface Breakthrough {
  depth: number;
  t: Float64Array;
  c: Float64Array;
}

/** What a breakthrough curve shows, with concentrations as fractions of the injected one. */
export interface Landmarks {
  /** Soon after the pulse has arrived. */
  early: number;
  /** Just before it has passed. */
  late: number;
  /** Soon after it has passed. */
  tail: number;
  /** What the pulse left in the column, in pore volumes of injected suspension; above 0. */
  withheld: number;
}

export function deepestBreakthrough({ points, observed }: Observations): Breakthrough {
  const { t = observed.map(() => 0), x = t.map(() => 0), retained } = points;
  const depth = x.reduce((deepest, value, row) => (retained?.[row] ? deepest : Math.max(deepest, value)), 0);
  const isAtDepth = (_: number, row: number): boolean => !retained?.[row] && x[row] === depth;
  return { depth, t: t.filter(isAtDepth), c: observed.filter(isAtDepth) };
}

/** The mean of the readings between two times or, failing any, the nearest one. */
function levelBetween({ t, c }: Breakthrough, from: number, to: number): number {
  const within = c.filter((_, row) => t[row] >= from && t[row] <= to);
  if (within.length > 0) return within.reduce((sum, value) => sum + value, 0) / within.length;
  const middle = (from + to) / 2;
  const nearest = t.reduce(
    (best, time, row) => (Math.abs(time - middle) < Math.abs(t[best] - middle) ? row : best),
    0,
  );
  return c[nearest] ?? 0;
}

export function readBreakthrough(curve: Breakthrough, C0: number, tp: number, travelTime: number): Landmarks {
  const lastTime = curve.t.reduce((a, b) => Math.max(a, b), 0);
  const length = Math.min(tp, Math.max(lastTime - travelTime, travelTime));
  const [arrival, departure] = [travelTime, travelTime + length];
  const margin = Math.min(0.25 * travelTime, 0.3 * length);
  const level = (from: number, to: number): number => levelBetween(curve, from, to) / C0;
  return {
    early: level(arrival + margin, arrival + margin + 0.15 * length),
    late: level(departure - margin - 0.15 * length, departure - margin),
    tail: tp < lastTime ? level(departure + 0.5 * travelTime, departure + 1.5 * travelTime) : 0,
    withheld: (Math.max(1 - level(arrival, departure), 0.02) * length) / travelTime,
  };
}
