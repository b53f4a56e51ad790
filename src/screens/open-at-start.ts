import type { App } from '../state/app.js';
import { openPath } from './file/opening.js';
import { offerRecovery } from './file/recovering.js';
import { showGuide } from './guide/step.js';

/** What the app shows first. A file that cannot be read is an error before the screen is taken over. */
export async function openAtStart(app: App, file: string | undefined): Promise<void> {
  app.showTab('fitting');
  if (file !== undefined) await openPath(app, file);
  else if (app.settings.guide) showGuide(app, 'start');
  offerRecovery(app);
}
