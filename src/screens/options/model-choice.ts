import type { Model } from '../../engine/models/model.js';
import { MODELS } from '../../engine/models/registry.js';
import type { App } from '../../state/app.js';
import { withUsualMarks } from '../../state/parameter-edits.js';
import type { Command, Screen } from '../../state/screen.js';
import { searchDialog } from '../shell/dialogs.js';

export function modelLock({ activities }: App): string | null {
  return activities.has('fit') ? 'The model is locked while a fit runs: wait for it, or stop it.' : null;
}

/** Parameters that the models share keep their values, and the others are there again on changing back. */
export function changeModel(app: App, model: Model): void {
  app.store.edit('Change the model', (project) =>
    withUsualMarks(project.model === model.id ? project : { ...project, model: model.id }, model),
  );
}

/** Every model, with the cursor on `current`. The dialog has closed when `choose` is called. */
export function modelDialog(app: App, current: Model, choose: (model: Model) => void): Screen {
  const items = MODELS.map((model) => ({
    label: model.title,
    hint: `${model.family}: ${model.id}`,
    choose: () => {
      app.close();
      choose(model);
    },
  }));
  return searchDialog('Models', items, MODELS.indexOf(current));
}

export const CHOOSE_MODEL: Command = {
  title: 'Choose the model',
  keys: ['O'],
  menu: 'Options',
  disabled: modelLock,
  run: (app) =>
    app.open(
      modelDialog(app, app.model, (model) => {
        changeModel(app, model);
        app.say(`The model is now: ${model.title}.`, 'success');
      }),
    ),
};
