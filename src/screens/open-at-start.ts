import type { App } from '../state/app.js';

/** What the app shows first. A file that cannot be read is an error before the screen is taken over. */
export async function openAtStart(app: App, file: string | undefined): Promise<void> {
  if (file === undefined) return;
  const { readProject } = await import('../storage/project-file.js');
  const { project, stamp } = await readProject(file);
  app.load(project, { path: file, stamp });
}
