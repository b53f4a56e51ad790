import { basename, dirname, resolve } from 'node:path';
import { Lines } from '../../components/lines.js';
import { List } from '../../components/list.js';
import { Dialog, inside } from '../../components/panel.js';
import type { App } from '../../state/app.js';
import { kindAt, shortPath } from '../../storage/files/folder.js';
import { isProjectPath, PROJECT_EXTENSION } from '../../storage/project-format/version.js';
import { choosePath } from './path-dialog.js';
import { rememberFile, unlessUnsaved } from './saving.js';

const DATA_EXTENSIONS = ['.csv', '.tsv', '.txt', '.dat', '.prn', '.xlsx', '.xlsm'];

/** Opens a project, or a data file as a new one. The file is read first, so a bad one costs no question. */
export async function openPath(app: App, path: string): Promise<void> {
  if (!isProjectPath(path)) return (await import('./importing.js')).openDataFile(app, path);
  const { readProject } = await import('../../storage/project-file.js');
  const { project, stamp } = await readProject(path);
  const wasDirty = app.store.isDirty;
  return unlessUnsaved(app, 'open', () => {
    // Saving first may have rewritten this very file.
    if (wasDirty && !app.store.isDirty) return openPath(app, path);
    app.load(project, { path: resolve(path), stamp });
    rememberFile(app, path);
  });
}

export function browseToOpen(app: App): void {
  choosePath(app, {
    title: 'Open a project or a data file',
    extensions: [PROJECT_EXTENSION, ...DATA_EXTENSIONS],
    choose: (path) => openPath(app, path),
  });
}

/** Brings a file's data into the open project, and leaves the screen below open. */
export function browseToImport(app: App): void {
  choosePath(app, {
    title: 'Import data',
    extensions: DATA_EXTENSIONS,
    choose: async (path, close) => (await import('./importing.js')).importDataFile(app, path, close),
  });
}

export function showRecentFiles(app: App): void {
  const items = app.settings.recentFiles.map((path) => ({
    label: basename(path),
    detail: shortPath(dirname(path)),
    disabled: kindAt(path) === 'file' ? null : 'That file has been moved or deleted.',
    choose: () => openPath(app, path),
  }));
  const list = new List(() => items);
  const title = 'Recent files';
  app.open({
    title,
    kind: 'dialog',
    commands: [],
    focus: () => list,
    view: ({ width, height }) => {
      const size = { width: Math.min(width - 4, 100), height: Math.min(height, items.length + 2) };
      return (
        <Dialog title={title} within={{ width, height }} {...size}>
          <Lines lines={list.lines(inside(size))} />
        </Dialog>
      );
    },
  });
}
