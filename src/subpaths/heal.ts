export { UnifySameDomain } from '../heal/unify.js';
export type { UnifyOptions } from '../heal/unify/settings.js';
export { Sewing, type SewingOptions } from '../heal/sewing.js';
