import { readFileSync } from 'node:fs';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { FONT, packageFile } from './package-files.js';
import type { Figure } from './svg.js';

/** 2,400 pixels across: 384 dpi at the figure's own size, and over 300 at any journal's full width. */
const MAGNIFICATION = 4;

let ready: Promise<void> | undefined;

export async function pngOf({ svg }: Figure): Promise<Uint8Array> {
  ready ??= initWasm(readFileSync(packageFile('@resvg/resvg-wasm/index_bg.wasm')));
  await ready;
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: MAGNIFICATION },
    font: { fontBuffers: [readFileSync(packageFile(FONT.file))], defaultFontFamily: FONT.family },
  });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return png;
}
