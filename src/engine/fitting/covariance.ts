import { eigensystemOf, type Matrix } from './eigen.js';

/** JᵀJ taken apart, after scaling J's columns to unit length so that units play no part. */
export interface Inverse {
  /** The pseudo-inverse: it leaves out directions in which the curve does not change. */
  entries: Matrix;
  /** The projection onto those directions. Its diagonal is each parameter's share in them. */
  flat: Matrix;
}

/** Below this, an eigenvalue is within the errors of the derivatives, squared and summed. */
const FLAT_EIGENVALUE = 1e-10;

/** Inverts the part of `normal` that belongs to the parameters `included`; the other entries are 0. */
export function invert(normal: Matrix, included: readonly number[]): Inverse {
  const lengths = included.map((i) => Math.sqrt(normal[i][i]) || 1);
  const { values, vectors } = eigensystemOf(
    included.map((i, a) => included.map((j, b) => normal[i][j] / lengths[a] / lengths[b])),
  );
  const entries = normal.map((row) => row.map(() => 0));
  const flat = normal.map((row) => row.map(() => 0));
  vectors.forEach((vector, k) => {
    included.forEach((i, a) => {
      included.forEach((j, b) => {
        const product = vector[a] * vector[b];
        if (values[k] < FLAT_EIGENVALUE) flat[i][j] += product;
        else entries[i][j] += product / values[k] / lengths[a] / lengths[b];
      });
    });
  });
  return { entries, flat };
}

export function correlationIn(matrix: Matrix, i: number, j: number): number {
  const correlation = matrix[i][j] / Math.sqrt(matrix[i][i]) / Math.sqrt(matrix[j][j]);
  return i === j ? 1 : Math.min(Math.max(correlation, -1), 1);
}
