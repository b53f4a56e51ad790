import { significant } from '../../engine/wording.js';

/** A figure for a table: five significant digits, or a dash where there is none. */
export function figure(value: number | null | undefined, digits = 5): string {
  return value === null || value === undefined ? '–' : significant(value, digits);
}

/** Rows as aligned columns. A column that is empty below its heading is left out. */
export function tableLines(rows: readonly (readonly string[])[]): string[] {
  const [header, ...body] = rows;
  const shown = [...header.keys()].filter((column) => body.some((row) => row[column]));
  const widths = shown.map((column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  return rows.map((row) =>
    shown
      .map((column, index) => (row[column] ?? '').padEnd(widths[index]))
      .join('  ')
      .trimEnd(),
  );
}
