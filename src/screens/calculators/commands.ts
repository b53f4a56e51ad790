import type { Command, Screen } from '../../state/screen.js';
import { FILTRATION_PAGE, SHOW_FILTRATION } from './filtration.js';
import { GRAVITY_PAGE, SHOW_GRAVITY } from './gravity.js';
import { SHOW_STATISTICS, STATISTICS_PAGE } from './statistics.js';

export const CALCULATOR_COMMANDS: readonly Command[] = [SHOW_STATISTICS, SHOW_GRAVITY, SHOW_FILTRATION];
export const CALCULATOR_PAGES: readonly Screen[] = [STATISTICS_PAGE, GRAVITY_PAGE, FILTRATION_PAGE];
