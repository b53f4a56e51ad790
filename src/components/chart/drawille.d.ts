declare module 'drawille-canvas-blessed-contrib' {
  export default class Context {
    /** In dots: 2 across and 4 down for each cell. */
    constructor(width: number, height: number);
    /** `content` holds each cell's braille pattern, row by row. */
    canvas: { content: Uint8Array };
    moveTo(x: number, y: number): void;
    lineTo(x: number, y: number): void;
    stroke(): void;
  }
}
