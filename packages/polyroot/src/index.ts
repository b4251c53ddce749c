/**
 * Real roots of polynomials and of other functions.
 *
 * Import it from `typev/polyroot`. As a single package it is `@typev/polyroot`.
 *
 * @module polyroot
 */
export { BracketFinder } from './bracket-finder.js';
export { MAX_ITERATIONS } from './bracket.js';
export { CrossingFinder } from './crossing-finder.js';
export { realRoots, type RootOptions } from './real-roots.js';
export { MAX_DEGREE, RootFinder } from './root-finder.js';
export { safeNewton } from './safe-newton.js';
