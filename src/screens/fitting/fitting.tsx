import { Box } from 'ink';
import { choiceField } from '../../components/form/field.js';
import { Form } from '../../components/form/form.js';
import { Lines } from '../../components/lines.js';
import { inside, Panel } from '../../components/panel.js';
import { dataColumnsOf } from '../../engine/models/columns.js';
import { type Command, screenState, type Tab } from '../../state/screen.js';
import { projectTable } from '../tables/project-table.js';

type Pane = 'data' | 'settings';

const fittingState = screenState((app) => ({
  pane: 'data' as Pane,
  data: projectTable(app, {
    columns: ({ model }) => dataColumnsOf(model),
    get: (project) => project.data,
    set: (project, data) => ({ ...project, data }),
  }),
  settings: new Form(app, () => [
    choiceField({
      label: 'Objective',
      value: app.project.fitting.objective,
      options: [
        ['linear', 'linear'],
        ['log', 'log'],
      ] as const,
      set: (objective) =>
        app.store.edit('Change the objective', (project) => ({
          ...project,
          fitting: { ...project.fitting, objective },
        })),
    }),
  ]),
}));

function goTo(pane: Pane, key: string): Command {
  return {
    title: `Go to the ${pane}`,
    keys: [key],
    footer: pane,
    run: (app) => {
      fittingState(app).pane = pane;
    },
  };
}

export const FITTING_TAB: Tab = {
  id: 'fitting',
  kind: 'tab',
  title: 'Fitting',
  keys: ['f', 'f3'],
  commands: [goTo('data', 'd'), goTo('settings', 'h')],
  focus: (app) => fittingState(app)[fittingState(app).pane],
  view: ({ app, width, height }) => {
    const { pane, data, settings } = fittingState(app);
    const half = { width: width >> 1, height };
    return (
      <Box>
        <Panel title="Data" hotkey="d" focused={pane === 'data'} {...half}>
          <Lines lines={data.lines(inside(half), pane === 'data')} />
        </Panel>
        <Panel title="How to fit" hotkey="h" focused={pane === 'settings'} {...half}>
          <Lines lines={settings.lines(inside(half), pane === 'settings')} />
        </Panel>
      </Box>
    );
  },
};
