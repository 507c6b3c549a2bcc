export { UnifySameDomain } from '../heal/unify.js';
export type { UnifyOptions } from '../heal/unify/settings.js';
