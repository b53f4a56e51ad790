import { basename, dirname, extname, join, resolve } from 'node:path';
import type { App } from '../../state/app.js';
import { screenState } from '../../state/screen.js';
import { kindAt, shortPath } from '../../storage/files/folder.js';
import type { Stamp } from '../../storage/files/read-file.js';
import { PROJECT_EXTENSION } from '../../storage/project-format/version.js';
import { withRecentFile } from '../../storage/settings.js';
import type { Outcome } from '../../terminal/bindings.js';
import { ask } from '../shell/ask.js';
import { choosePath } from './path-dialog.js';

type Next = () => Outcome;

/** The data file that the project was last filled from, which lends an unsaved project its name. */
export const dataSource = screenState((): { path?: string } => ({}));

/** A path beside the project or its data, with their name and this extension. */
export function suggestedPath(app: App, extension: string): string {
  const model = app.store.path ?? dataSource(app).path ?? 'untitled';
  return join(dirname(model), basename(model, extname(model)) + extension);
}

export function rememberFile(app: App, path: string): void {
  app.changeSettings({ recentFiles: withRecentFile(app.settings.recentFiles, path) });
}

/** Runs `next` now if nothing would be lost, or else once the user has saved or given up the changes. */
export function unlessUnsaved(app: App, verb: string, next: Next): Outcome {
  if (!app.store.isDirty) return next();
  const name = app.store.path ? basename(app.store.path) : 'This project';
  ask(app, 'Unsaved changes', `${name} has changes that are not saved.`, [
    { key: 's', label: `Save, then ${verb}`, run: () => save(app, next) },
    { key: 'd', label: `Discard the changes and ${verb}`, run: next },
    { key: 'c', label: 'Cancel' },
  ]);
}

/** Runs `write` now if the path is free, or else once the user has agreed to replace what is there. */
export function unlessTaken(app: App, path: string, write: Next): Outcome {
  if (kindAt(path) !== 'file') return write();
  ask(app, 'Replace the file?', `${shortPath(path)} exists already.`, [
    { key: 'n', label: 'No, choose another name' },
    { key: 'y', label: 'Yes, replace it', run: write },
  ]);
}

/** `next` runs only once the project is on disk. */
export function save(app: App, next?: Next): Outcome {
  const { path, stamp } = app.store;
  return path ? write(app, path, stamp, next) : saveAs(app, next);
}

export function saveAs(app: App, next?: Next): void {
  choosePath(app, {
    title: 'Save as',
    extensions: [PROJECT_EXTENSION],
    suggestion: suggestedPath(app, PROJECT_EXTENSION),
    choose: (path, close) => {
      const finish = (): Outcome => {
        close();
        return next?.();
      };
      return unlessTaken(app, path, () => write(app, path, null, finish));
    },
  });
}

async function write(app: App, path: string, expected: Stamp | null, next?: Next): Promise<void> {
  const { saveProject, ChangedOnDiskError } = await import('../../storage/project-file.js');
  const { project } = app;
  try {
    app.store.markSaved(project, resolve(path), await saveProject(path, project, expected));
  } catch (error) {
    if (!(error instanceof ChangedOnDiskError)) throw error;
    return ask(
      app,
      'Changed on disk',
      `${shortPath(path)} has changed on disk since it was opened. Overwriting it loses those changes.`,
      [
        { key: 'a', label: 'Save under another name', run: () => saveAs(app, next) },
        { key: 'o', label: 'Overwrite it', run: () => write(app, path, null, next) },
        { key: 'c', label: 'Cancel' },
      ],
    );
  }
  rememberFile(app, path);
  app.say(`Saved ${shortPath(path)}.`, 'success');
  await next?.();
}
