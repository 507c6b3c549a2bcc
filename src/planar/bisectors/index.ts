export type { Bisec, BisecCurve, BisecType } from './bisec.js';
export { Circ2dBisec, CircLin2dBisec, CircPnt2dBisec, Lin2dBisec, LinPnt2dBisec, Pnt2dBisec } from './bisectors.js';
export type { Bisectors } from './bisectors.js';
