// The one list of what the app can show and do. Keys, footer, menus, help, the command list and docs/keys.md
// all come from here. The tabs' keys are g or F2, f or F3, s or F4. Tables keep digits, `. , + - < [ ]`, y, D, I
// and V for themselves; the Fitting and Simulation tabs use b, d, h, n, p, t and w; Options is o;
// the File menu has e, i, q and S; the Fit menu has c, r, x, C, L, P, R and X; the Tools menu has B, F, G and M.
import type { Catalog, Screen, Tab } from '../state/screen.js';
import { CALCULATOR_COMMANDS, CALCULATOR_PAGES } from './calculators/commands.js';
import { FILE_COMMANDS } from './file/commands.js';
import { FITTING_TAB } from './fitting/fitting.js';
import { FIT_COMMANDS, FIT_PAGES } from './graphing/commands.js';
import { GRAPHING_TAB } from './graphing/graphing.js';
import { LIST_COMMANDS } from './shell/command-list.js';
import { INTERRUPT, REDO, showTabCommand, UNDO } from './shell/commands.js';
import { OPEN_MENU } from './shell/menu.js';

const TABS: readonly Tab[] = [GRAPHING_TAB, FITTING_TAB];

/** Pages and dialogs with commands of their own, for the key table in the manual. */
export const PAGES: readonly Screen[] = [...FIT_PAGES, ...CALCULATOR_PAGES];

export const CATALOG: Catalog = {
  tabs: TABS,
  // Menus and the footer keep this order.
  commands: [
    ...TABS.map(showTabCommand),
    ...FIT_COMMANDS,
    ...FILE_COMMANDS,
    UNDO,
    REDO,
    ...CALCULATOR_COMMANDS,
    OPEN_MENU,
    LIST_COMMANDS,
    INTERRUPT,
  ],
};
