// The kernel's only dependencies. This file stays one of its own in the package, so that a bundler which finds no use
// of it leaves them out: Constrainautor does not declare itself free of side effects.
export { default as Constrainautor } from '@kninnug/constrainautor';
export { default as Delaunator } from 'delaunator';
