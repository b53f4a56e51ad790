import type { App } from '../../state/app.js';
import type { Command, Tab } from '../../state/screen.js';
import { SET_DISTANCE } from './distance.js';
import { fittingLayout } from './layout.js';
import { PANES } from './panes.js';
import { KEEP_GUESSES } from './parameters.js';
import { currentPane, fittingState, notesEditor, type Pane, panesOf } from './state.js';

function focusOn(app: App, pane: Pane): void {
  fittingState(app).pane = pane;
}

/** Panes that are always in view show their key in their border, and need no place in the footer. */
function goTo(pane: Pane, title: string, footer?: string): Command {
  return {
    title,
    keys: [PANES[pane].key],
    footer,
    when: (app) => panesOf(app).includes(pane),
    run: (app) => focusOn(app, pane),
  };
}

export const FITTING_TAB: Tab = {
  id: 'fitting',
  kind: 'tab',
  title: 'Fitting',
  keys: ['f', 'f3'],
  commands: [
    goTo('parameters', 'Edit the parameters'),
    goTo('data', 'Edit the data'),
    goTo('retention', 'Edit the measured retention profile', 'retention'),
    goTo('settings', 'Choose how to fit: objective, concentration, search, intervals', 'how to fit'),
    goTo('notes', 'Edit the notes', 'notes'),
    {
      title: 'Go to the next pane',
      keys: ['w', 'f6'],
      run: (app) => focusOn(app, panesOf(app)[panesOf(app).indexOf(currentPane(app)) + 1] ?? 'parameters'),
    },
    {
      title: 'Leave the notes or settings',
      keys: ['escape'],
      footer: 'done',
      when: (app) => ['notes', 'settings'].includes(currentPane(app)),
      run: (app) => focusOn(app, 'parameters'),
    },
    KEEP_GUESSES,
    SET_DISTANCE,
  ],
  focus: (app) => (currentPane(app) === 'notes' ? notesEditor(app) : fittingState(app)[currentPane(app)]),
  view: fittingLayout,
  // Or the keys pressed on coming back would be typed into the notes.
  leave: (app) => {
    if (currentPane(app) === 'notes') focusOn(app, 'parameters');
  },
};
