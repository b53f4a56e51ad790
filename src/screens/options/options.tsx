import { Box } from 'ink';
import type { ReactElement } from 'react';
import { Form } from '../../components/form/form.js';
import { Lines, paragraph } from '../../components/lines.js';
import { inside, Panel } from '../../components/panel.js';
import { style } from '../../components/theme.js';
import type { App } from '../../state/app.js';
import { type Command, type Screen, screenState, type ViewProps } from '../../state/screen.js';
import { modelLines } from '../help/model-lines.js';
import { projectFields } from './project-fields.js';
import { settingFields } from './setting-fields.js';

const FORM_HEIGHT = 18;
/** With this much room under the forms, the model is described there. */
const LEAST_MODEL_HEIGHT = 12;

const optionsForm = screenState((app) => new Form(app, () => [...projectFields(app), ...settingFields(app)]));

function isOnProject(app: App): boolean {
  return optionsForm(app).index < projectFields(app).length;
}

function view({ app, width, height }: ViewProps): ReactElement {
  const form = optionsForm(app);
  const split = projectFields(app).length;
  const showsModel = height - FORM_HEIGHT >= LEAST_MODEL_HEIGHT;
  const left = { width: width >> 1, height: showsModel ? FORM_HEIGHT : height };
  const right = { ...left, width: width - left.width };
  const below = { width, height: height - left.height };
  const title = showsModel ? [] : ['', ...paragraph(app.model.title, inside(left).width, style.faint)];
  return (
    <Box flexDirection="column">
      <Box>
        <Panel title="Options of this project" focused={isOnProject(app)} {...left}>
          <Lines lines={[...form.lines(inside(left), true, 0, split), ...title]} />
        </Panel>
        <Panel title="Options for every project" focused={!isOnProject(app)} {...right}>
          <Lines lines={form.lines(inside(right), true, split)} />
        </Panel>
      </Box>
      {showsModel && (
        <Panel title={app.model.title} {...below}>
          <Lines lines={modelLines(app.model, inside(below).width).slice(0, inside(below).height)} />
        </Panel>
      )}
    </Box>
  );
}

export const OPTIONS_PAGE: Screen = {
  title: 'Options',
  kind: 'page',
  focus: optionsForm,
  commands: [
    {
      title: 'Go to the other pane',
      keys: ['w', 'f6'],
      footer: 'other pane',
      run: (app) => optionsForm(app).moveTo(isOnProject(app) ? projectFields(app).length : 0),
    },
  ],
  view,
};

export const SHOW_OPTIONS: Command = {
  title: 'Options: units, axes, accuracy, numbers',
  keys: ['o'],
  menu: 'Options',
  run: (app) => {
    optionsForm(app).moveTo(0);
    app.open(OPTIONS_PAGE);
  },
};
