import { clip, pad, widthOf } from './text.js';

const GAP = 2;

/**
 * Rows of text as lines with their cells under each other. Columns that are empty take no room, and those
 * that do not fit the width are left out from the right. `flushRight` lists the columns to set so.
 */
export function alignedLines(
  rows: readonly (readonly string[])[],
  width: number,
  flushRight: readonly number[] = [],
): string[] {
  const count = Math.max(0, ...rows.map(({ length }) => length));
  const columns: { index: number; width: number }[] = [];
  let used = -GAP;
  for (let index = 0; index < count; index++) {
    const widest = Math.max(...rows.map((row) => widthOf(row[index] ?? '')));
    if (widest === 0) continue;
    used += GAP + widest;
    if (used <= width || columns.length === 0) columns.push({ index, width: widest });
  }
  return rows.map((row) => {
    const cells = columns.map((column) =>
      pad(row[column.index] ?? '', column.width, flushRight.includes(column.index) ? 'right' : 'left'),
    );
    return clip(cells.join(' '.repeat(GAP)).trimEnd(), width);
  });
}
