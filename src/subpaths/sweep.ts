export { MakeSweep } from '../sweep/make-sweep.js';
export { MakePrism, MakeRevol, type Swept } from '../sweep/prism-revol.js';
export { ThruSections, type LoftOptions } from '../sweep/loft/thru-sections.js';
export { MakePipe, type PipeOptions } from '../sweep/pipe/make-pipe.js';
