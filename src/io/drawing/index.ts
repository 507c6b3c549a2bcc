export type { DrawingLayer, DrawingOptions } from './drawing.js';
export { DXF, type DxfOptions } from './dxf.js';
export { SVG, type SvgOptions } from './svg.js';
