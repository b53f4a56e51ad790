// Builds and runs quadrature.c: our own implementation, on GSL, of the method that the ColloidFit manual describes.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const PROGRAM = pathOf('.build/quadrature');

/** False where there is no C compiler or no GSL. */
export function buildBaseline() {
  mkdirSync(pathOf('.build'), { recursive: true });
  try {
    execFileSync('cc', ['-O2', pathOf('quadrature.c'), '-o', PROGRAM, '-lgsl', '-lgslcblas', '-lm'], {
      stdio: 'pipe',
    });
    return true;
  } catch {
    return false;
  }
}

/** The fastest of its repeats in milliseconds, and the curve or the estimates of Dx, r1 and r2. */
export function runBaseline(job, { parameters, start, x, t, c }) {
  const { Dx, U, r1, r2, lambda, lambdaStar, C0, tp, Min, A, theta } = {
    ...parameters,
    ...(job === 'fit' && start),
  };
  const numbers = [Dx, U, r1, r2, lambda, lambdaStar, C0 ?? Min / (A * theta), tp ?? 0, x];
  const input = t.map((time, row) => `${time} ${c[row]}\n`).join('');
  return JSON.parse(
    execFileSync(PROGRAM, [job, tp ? 'pulse' : 'instant', ...numbers.map(String)], { input }),
  );
}
