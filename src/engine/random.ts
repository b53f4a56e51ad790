export interface Random {
  /** In [0, 1). */
  uniform(): number;
  normal(): number;
}

/** MurmurHash3's finaliser: every input bit reaches every output bit. */
function scramble(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

/**
 * Repeatable random numbers. Each `stream` of a seed is its own sequence, so work can be cut up in any way
 * and still draw the same numbers.
 */
export function seededRandom(seed: number, stream = 0): Random {
  const key = scramble(scramble(seed) + stream + 1);
  let counter = 0;
  const uniform = (): number => scramble(scramble(++counter) ^ key) / 2 ** 32;
  // Box–Muller.
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
