// What the walk needs for each area of the API, beyond the common samples.
import * as values from './areas/values.js';
import * as shapes from './areas/shapes.js';
import * as extrema from './areas/extrema.js';
import * as intersect from './areas/intersect.js';
import * as fitting from './areas/fitting.js';
import * as planar from './areas/planar.js';
import * as check from './areas/check.js';
import * as exchange from './areas/exchange.js';
import * as sweep from './areas/sweep.js';
import * as queries from './areas/queries.js';
import * as boolean from './areas/boolean.js';

export const AREAS = [values, shapes, extrema, intersect, fitting, planar, check, exchange, sweep, queries, boolean];

/** Spread by name, so that the compiler knows the type of each. */
export const AREA_SAMPLES = {
  ...values.samples,
  ...shapes.samples,
  ...extrema.samples,
  ...intersect.samples,
  ...fitting.samples,
  ...planar.samples,
  ...check.samples,
  ...exchange.samples,
  ...sweep.samples,
  ...queries.samples,
  ...boolean.samples,
};
