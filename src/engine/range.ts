import { InputError } from './input-error.js';
import { MAX_ROWS } from './limits.js';
import { countOf } from './wording.js';

/** start, start + step, … up to and including `end`. */
export function rangeOf(start: number, end: number, step: number): Float64Array {
  if (!(step > 0)) throw new InputError(`The step is ${step} but must be above 0.`);
  if (!(end >= start))
    throw new InputError(`The range ends at ${end}, before its start at ${start}: swap them.`);
  // The allowance keeps the end of 0:0.3:0.1, whose quotient is 2.9999999999999996.
  const count = Math.floor(((end - start) / step) * (1 + 1e-12)) + 1;
  if (!(count <= MAX_ROWS)) {
    throw new InputError(
      `That range has more than the limit of ${countOf(MAX_ROWS, 'row')}: use a larger step.`,
    );
  }
  // Rounding to 15 digits gives 0.3 rather than 0.30000000000000004.
  return new Float64Array(count).map((_, index) => Number((start + index * step).toPrecision(15)));
}
