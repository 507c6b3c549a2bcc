export { MakeSweep } from '../sweep/make-sweep.js';
export { MakePrism, MakeRevol, type Swept } from '../sweep/prism-revol.js';
