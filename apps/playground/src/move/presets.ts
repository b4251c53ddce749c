export interface Preset {
  name: string;
  about: string;
  /** The fragment of its link. */
  link: string;
}

const preset = (name: string, about: string, ...fields: string[]): Preset => ({
  name,
  about,
  link: ['v=1', ...fields].join('&'),
});

export const PRESETS = [
  preset(
    'Two axes',
    'Both axes start in motion and arrive together. Edit any value, or drag the target.',
    'currentPosition=0,0&currentVelocity=-0.3,0.8&targetPosition=2,1',
    'maxVelocity=1,1&maxAcceleration=1.5,1.5&maxJerk=4,4',
  ),
  preset(
    'Through waypoints',
    'Only positions are given. The planner picks the velocity and acceleration at each waypoint.',
    'currentPosition=0,0&targetPosition=3,0&maxVelocity=1.5,1.5&maxAcceleration=2,2&maxJerk=6,6',
    'waypoint1.position=0.6,1.4&waypoint2.position=1.5,0.4&waypoint3.position=2.4,1.6',
  ),
  preset(
    'Paper: seven steps',
    "Like the paper's first figure: a start in motion, a target acceleration, and every limit is reached.",
    'currentPosition=-1&currentVelocity=0.25&targetPosition=1&targetAcceleration=-0.2',
    'maxVelocity=0.7&maxAcceleration=0.5&maxJerk=1.2',
  ),
  preset(
    'Paper: a blocked interval',
    'No motion takes between 2 s and 2.605551 s. Ask for a minimum duration of 2.1 to see the jump.',
    'currentPosition=-0.75&currentVelocity=1&targetPosition=0.75&targetVelocity=1',
    'maxVelocity=2&maxAcceleration=2&maxJerk=2',
  ),
  preset(
    'Paper: the common duration',
    'y alone would take 2.2 s, but x is blocked there, so both wait for the end of that interval.',
    'currentPosition=-0.75,0&currentVelocity=1,0&targetPosition=0.75,0.6655&targetVelocity=1,0',
    'maxVelocity=2,2&maxAcceleration=2,2&maxJerk=2,2',
  ),
  preset(
    'Paper: human-robot retreat',
    'A worker comes near. The speed toward them is cut to almost zero, so the robot brakes first and then retreats.',
    'currentPosition=0.35,0.25&currentVelocity=0.6,-0.14&targetPosition=0.4,0.6',
    'maxVelocity=0.1,3&minVelocity=-2,-0.05&maxAcceleration=1.6,1.5&maxJerk=10,10',
  ),
  preset(
    'Paper: offline planning',
    'Touch an object at rest with full acceleration, push it up to speed, and return slowly.',
    'currentPosition=0&targetPosition=0&maxVelocity=2&minVelocity=-0.7&maxAcceleration=1.2&maxJerk=2',
    'waypoint1.position=0&waypoint1.velocity=0&waypoint1.acceleration=1.2',
    'waypoint2.position=0.7&waypoint2.velocity=1&waypoint2.acceleration=0',
  ),
  preset(
    'A straight line',
    'Phase synchronization keeps the axes in proportion. Switch to "time" to see the path bend.',
    'currentPosition=0,0&targetPosition=2,1&maxVelocity=1,1&maxAcceleration=2,0.4&maxJerk=8,1&synchronization=phase',
  ),
];
