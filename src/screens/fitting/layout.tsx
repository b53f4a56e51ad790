import { Box } from 'ink';
import type { ReactElement } from 'react';
import { inside, Panel } from '../../components/panel.js';
import type { ViewProps } from '../../state/screen.js';
import type { Size } from '../../terminal/terminal.js';
import { isRoomy, LEAST_CHART_HEIGHT, TABLE_LINES, tableWidth } from '../tables/sizes.js';
import { FittingPane, PreviewChart } from './panes.js';
import { currentPane, type Pane, panesOf } from './state.js';

/** The bottom row, beside a table that is being typed in. */
const WORKING_HEIGHT = 13;
const SETTINGS = { width: 38, height: 7 };

function paneAt({ app }: ViewProps, pane: Pane, size: Size): ReactElement {
  return <FittingPane app={app} pane={pane} focused={pane === currentPane(app)} {...size} />;
}

/** Parameters above, a table and the preview below. The pane in use gets the room, or the preview's place. */
function compactLayout(props: ViewProps): ReactElement {
  const { app, width, height } = props;
  const pane = currentPane(app);
  const source = pane === 'retention' ? pane : 'data';
  const upper = Math.min(
    app.model.parameters.length + TABLE_LINES,
    height - (pane === source ? WORKING_HEIGHT : LEAST_CHART_HEIGHT),
  );
  const left = { width: tableWidth(props), height: height - upper };
  const right = { width: width - left.width, height: left.height };
  return (
    <Box flexDirection="column">
      {paneAt(props, 'parameters', { width, height: upper })}
      <Box>
        {paneAt(props, source, left)}
        {pane === 'settings' || pane === 'notes' ? (
          paneAt(props, pane, right)
        ) : (
          <PreviewChart app={app} source={source} {...right} />
        )}
      </Box>
    </Box>
  );
}

/** Every pane at once: the tables at the left, and parameters, preview, settings and notes at the right. */
function roomyLayout(props: ViewProps): ReactElement {
  const { app, width, height } = props;
  const left = tableWidth(props);
  const right = width - left;
  const retention = panesOf(app).includes('retention') ? Math.round(height / 3) : 0;
  const upper = Math.min(
    app.model.parameters.length + TABLE_LINES,
    height - SETTINGS.height - LEAST_CHART_HEIGHT - 2,
  );
  const preview = { width: right, height: height - upper - SETTINGS.height };
  return (
    <Box>
      <Box flexDirection="column">
        {paneAt(props, 'data', { width: left, height: height - retention })}
        {retention > 0 && paneAt(props, 'retention', { width: left, height: retention })}
      </Box>
      <Box flexDirection="column">
        {paneAt(props, 'parameters', { width: right, height: upper })}
        <Panel title="Preview" {...preview}>
          <PreviewChart
            app={app}
            source={currentPane(app) === 'retention' ? 'retention' : 'data'}
            {...inside(preview)}
          />
        </Panel>
        <Box>
          {paneAt(props, 'settings', SETTINGS)}
          {paneAt(props, 'notes', { width: right - SETTINGS.width, height: SETTINGS.height })}
        </Box>
      </Box>
    </Box>
  );
}

export function fittingLayout(props: ViewProps): ReactElement {
  return isRoomy(props) ? roomyLayout(props) : compactLayout(props);
}
