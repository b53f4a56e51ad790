/** Repeatable random numbers for synthetic data, apart from the generator that the product itself uses. */
export function randomFrom(seed) {
  // Mulberry32.
  let state = Math.imul(seed, 0x9e3779b1);
  function uniform() {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    /** Uniform in the logarithm. */
    between: (low, high) => low * (high / low) ** uniform(),
    oneOf: (choices) => choices[Math.floor(uniform() * choices.length)],
  };
}
