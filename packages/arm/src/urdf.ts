/**
 * A URDF part by part, for programs that need only its limits, or that must put up with faults elsewhere in it.
 *
 * Import it from `typev/arm/urdf`, or from `@typev/arm/urdf` with the single package.
 *
 * @module arm/urdf
 */
export { Urdf, type UrdfSource } from './urdf/document.js';
export type { UrdfElement } from './urdf/element.js';
export type { UrdfJoint } from './urdf/joint.js';
export type { CommandBounds, SafetyController, SpeedEnvelope, UrdfLimits } from './urdf/limits.js';
export { salvageJoints } from './urdf/xml.js';
