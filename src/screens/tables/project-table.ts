import type { TableSource } from '../../components/table/source.js';
import { Table } from '../../components/table/table.js';
import { COLUMNS } from '../../engine/models/columns.js';
import type { ColumnName } from '../../engine/models/model.js';
import { unitLabel } from '../../engine/units.js';
import type { App } from '../../state/app.js';
import { insertRows, removeRows, sortRows, writeColumns } from '../../state/table-edits.js';
import { cellProblem } from '../../storage/cells.js';
import { type Table as Cells, type Project, rowCount } from '../../storage/project.js';

/** One of the project's tables: where it is kept, and which columns it shows. */
export interface TablePlace {
  columns(app: App): readonly ColumnName[];
  get(project: Project): Cells;
  set(project: Project, cells: Cells): Project;
}

export function projectTable(app: App, place: TablePlace): Table {
  const cells = (): Cells => place.get(app.project);
  const edit = (change: string, next: Cells): void =>
    app.store.edit(change, (project) => place.set(project, next));
  const source: TableSource = {
    numbered: true,
    columns: () =>
      place.columns(app).map((name) => {
        const unit = unitLabel(COLUMNS[name].dimension, app.project.units);
        return {
          title: COLUMNS[name].symbol + (unit && ` (${unit})`),
          kind: 'number',
          width: 6,
          maxWidth: 12,
        };
      }),
    rowCount: () => rowCount(cells()),
    cell: ({ row, column }) => {
      const value = cells()[place.columns(app)[column]]?.[row] ?? null;
      return { value, problem: cellProblem(value) };
    },
    write: (change, { row, column }, block) => {
      const names = place.columns(app).slice(column, column + block[0].length);
      const written = Object.fromEntries(
        names.map((name, across) => [name, block.map((line) => line[across])]),
      );
      edit(change, writeColumns(cells(), row, written));
    },
    rows: {
      insert: (row, count) => edit('Insert rows', insertRows(cells(), row, count)),
      remove: (row, count) => edit('Delete rows', removeRows(cells(), row, count)),
      sort: (column, direction) =>
        edit('Sort rows', sortRows(cells(), place.columns(app)[column], direction)),
    },
  };
  return new Table(app, source);
}
