import { checkFields } from '@typev/otg';
import { Arm } from '../arm.js';
import { ARM_OPTIONS, type ArmOptions } from '../model/options.js';
import { Urdf } from './document.js';

/** The options of an `Arm`, and where its URDF is from. */
export interface UrdfOptions extends ArmOptions {
  /** The name of the file, for errors. */
  file?: string;
}

/**
 * The arm that the text of a URDF describes. Throws an OtgError that names the line, link, joint or option at fault.
 *
 * @example
 * const arm = readUrdf(readFileSync('robot.urdf', 'utf8'), { tip: 'tool0', payload: { mass: 2 } });
 */
export function readUrdf(text: string, options: UrdfOptions = {}): Arm {
  checkFields('options', options, [...ARM_OPTIONS, 'file']);
  const { file, ...others } = options;
  return new Arm(new Urdf(text, { file }).description(), others);
}
