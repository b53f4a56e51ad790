import { Box, Text } from 'ink';
import InkTable from 'ink-table';
import type { PropsWithChildren, ReactElement } from 'react';
import { Dialog } from '../../components/panel.js';
import { FREEZING_POINT, waterAt } from '../../engine/analysis/water.js';
import type { Command, Screen } from '../../state/screen.js';

// The types describe the CommonJS module, while the build gives its default export.
const Table = InkTable as unknown as typeof InkTable.default;

export const WATER_TABLE = { title: 'Pure water at atmospheric pressure', width: 74, height: 16 };

const TEMPERATURES = [
  [0, 4, 10, 15, 20, 25],
  [30, 40, 50, 60, 80, 100],
];

function Heading({ children }: PropsWithChildren): ReactElement {
  return <Text>{children}</Text>;
}

function rowsAt(temperatures: readonly number[]): Record<string, string>[] {
  const row = (label: string, text: (kelvin: number) => string): Record<string, string> => ({
    Temperature: label,
    ...Object.fromEntries(temperatures.map((celsius) => [`${celsius} °C`, text(FREEZING_POINT + celsius)])),
  });
  return [
    row('ρw (kg/m³)', (kelvin) => waterAt(kelvin).density.toFixed(2)),
    row('μw (mPa·s)', (kelvin) => (waterAt(kelvin).viscosity * 1e3).toPrecision(4)),
  ];
}

export function WaterTable(): ReactElement {
  return (
    <Box flexDirection="column" paddingLeft={1} flexShrink={0}>
      {TEMPERATURES.map((temperatures) => (
        <Table key={temperatures[0]} data={rowsAt(temperatures)} header={Heading} skeleton={Heading} />
      ))}
    </Box>
  );
}

const WATER_DIALOG: Screen = {
  title: WATER_TABLE.title,
  kind: 'dialog',
  commands: [{ title: 'Close the table', keys: ['w', 'enter'], run: (app) => app.close() }],
  view: ({ width, height }) => (
    <Dialog {...WATER_TABLE} note="any temperature may be typed" within={{ width, height }}>
      <WaterTable />
    </Dialog>
  ),
};

export const SHOW_WATER: Command = {
  title: 'Show the density and viscosity of water',
  keys: ['w'],
  footer: 'water table',
  run: (app) => app.open(WATER_DIALOG),
};
