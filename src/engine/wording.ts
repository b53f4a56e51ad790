import { distance } from 'fastest-levenshtein';

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** "1 row", "2,000 rows". */
export function countOf(count: number, noun: string): string {
  const grouped = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${grouped} ${noun}${count === 1 ? '' : 's'}`;
}

/** The known name that a mistyped one most likely meant. */
export function nearestName(typed: string, known: readonly string[]): string {
  const word = typed.toLowerCase();
  // "virus" is a few edits from any short name, but means one of those that hold it.
  const holders = word.length > 2 ? known.filter((name) => name.toLowerCase().includes(word)) : [];
  const names = holders.length > 0 ? holders : known;
  const distances = names.map((name) => distance(word, name.toLowerCase()));
  return names[distances.indexOf(Math.min(...distances))];
}

/** A number rounded to significant digits, in exponent form only when very large or small. */
export function significant(value: number, digits = 4): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e-3 && size < 1e6 ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}
