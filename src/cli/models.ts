import type { Command } from 'commander';
import { COLUMNS } from '../engine/models/columns.js';
import type { ColumnName, Model } from '../engine/models/model.js';
import { MODELS, modelById } from '../engine/models/registry.js';
import { listOf } from '../engine/wording.js';
import { paragraph, print, printJson } from './output/streams.js';
import { tableLines } from './output/table.js';

const DIMENSION_KEY =
  'L length, T time, C concentration, Q attached amount per solid mass, M injected amount: any consistent units.';

function listLines(): string[] {
  const rows = MODELS.map(({ id, parameters }) => [
    `  ${id}`,
    parameters
      .map(({ name, default: preset, conversionOnly }) =>
        preset === undefined && !conversionOnly ? name : `[${name}]`,
      )
      .join(' '),
  ]);
  const [, ...lines] = tableLines([['', ''], ...rows]);
  const headed = lines.flatMap((line, index) =>
    MODELS[index].family === MODELS[index - 1]?.family ? [line] : ['', MODELS[index].family, line],
  );
  return [
    ...headed.slice(1),
    '',
    '[ ] marks a parameter that may be left out. "cfit models ID" explains one model.',
  ];
}

function dataLine({ inputs, response, derivedResponse, optionalInputs = [] }: Model): string {
  const describe = (name: ColumnName): string => `${name} (${COLUMNS[name].meaning.toLowerCase()})`;
  const alternative = derivedResponse ? `, or ${describe(derivedResponse.from)} in place of ${response}` : '';
  const optional = listOf([...optionalInputs.map(describe), 'weight']);
  return `Data: ${listOf([...inputs, response].map(describe))}${alternative}; optionally ${optional}.`;
}

function detailLines(model: Model): string[] {
  const rows = model.parameters.map(({ name, meaning, dimension, domain, default: preset }) => [
    name,
    meaning,
    dimension || '–',
    domain.description,
    String(preset ?? ''),
  ]);
  return [
    `${model.id}: ${model.title}`,
    '',
    ...model.equations.map((equation) => `  ${equation}`),
    '',
    ...tableLines([['Parameter', 'Meaning', 'Dimension', 'Must be', 'Default'], ...rows]),
    '',
    ...paragraph(DIMENSION_KEY),
    ...paragraph(dataLine(model)),
  ];
}

function describeForProgram({ id, title, kind, equations, inputs, response, parameters }: Model): object {
  return {
    id,
    title,
    kind,
    equations,
    inputs,
    response,
    parameters: parameters.map(({ name, meaning, dimension, default: preset = null }) => ({
      name,
      meaning,
      dimension,
      default: preset,
    })),
  };
}

export function addModelsCommand(program: Command): void {
  program
    .command('models')
    .summary('list the models, or explain one')
    .description("List the models, or give one model's equations and parameters.")
    .argument('[id]', 'a model, such as virus-pulse')
    .option('--json', 'print JSON')
    .action((id: string | undefined, { json }: { json?: boolean }) => {
      if (json)
        printJson(id === undefined ? MODELS.map(describeForProgram) : describeForProgram(modelById(id)));
      else print(id === undefined ? listLines() : detailLines(modelById(id)));
    });
}
