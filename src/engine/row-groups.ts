/** The rows of each distinct value of a column, in order of first appearance. */
export function groupRows(column: Float64Array): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  let rows: number[] = [];
  for (let row = 0; row < column.length; row++) {
    if (row === 0 || column[row] !== column[row - 1]) {
      rows = groups.get(column[row]) ?? [];
      groups.set(column[row], rows);
    }
    rows.push(row);
  }
  return groups;
}
