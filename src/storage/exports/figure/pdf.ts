import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { FONT, packageFile } from './package-files.js';
import type { Figure } from './svg.js';

const POINTS_PER_PIXEL = 72 / 96;

/** One page of the figure's own size, as vectors, with the font embedded. */
export function pdfOf({ svg, width, height }: Figure): Promise<Uint8Array> {
  const font = packageFile(FONT.file);
  const size = [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL];
  const document = new PdfDocument({ size, margin: 0, font, info: { Creator: 'cfit' } });
  document.registerFont(FONT.family, font);
  drawSvg(document, svg, 0, 0, { fontCallback: () => FONT.family });
  document.end();
  return buffer(document);
}
