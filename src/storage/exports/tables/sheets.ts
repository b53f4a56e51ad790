import { layoutOf } from '../../plot/layout.js';
import type { Project } from '../../project.js';
import type { FittedTable } from '../fitted-tables.js';
import {
  alternativeSheet,
  correlationSheet,
  parameterSheet,
  statisticsSheet,
  warningSheet,
} from './result-sheets.js';
import { curveSheet, rowSheet } from './row-sheets.js';
import { type Sheet, sheetOf } from './sheet.js';

/** A spreadsheet's cell holds at most 32,767 characters, and a character here may count as two. */
const CELL_OF_TEXT = /.{1,16000}|^$/gsu;

function noteSheet(notes: string): Sheet {
  const lines = notes === '' ? [] : notes.split(/\r\n?|\n/).flatMap((line) => line.match(CELL_OF_TEXT) ?? []);
  return sheetOf(
    'Notes',
    ['Note'],
    lines.map((line) => [line]),
  );
}

/** Everything that a spreadsheet export holds. Only the parameters are there even when empty. */
export function sheetsOf(project: Project, tables: readonly FittedTable[]): Sheet[] {
  const { result, stale } = project;
  const others = [
    ...(result
      ? [
          statisticsSheet(result),
          warningSheet(result, stale),
          correlationSheet(result),
          alternativeSheet(result),
        ]
      : []),
    noteSheet(project.notes),
    ...tables.flatMap(({ layout, grid, curve }) => [
      rowSheet(project, layout),
      ...(curve ? [curveSheet(project, layout, grid, curve)] : []),
    ]),
    rowSheet(project, layoutOf(project, 'simulation')),
  ];
  return [parameterSheet(project), ...others.filter(({ length }) => length > 0)];
}
