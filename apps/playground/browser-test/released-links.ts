const TWO_AXES = 'maxVelocity=1,1&maxAcceleration=1.5,1.5&maxJerk=4,4';

/** Links as the releases 455d61c and e86d4dd wrote them, each with the status that it opens in. Never change one. */
export const RELEASED_LINKS = [
  [`v=1&currentPosition=0,0&currentVelocity=-0.3,0.8&targetPosition=2,1&${TWO_AXES}`, 'ready'],
  [
    'v=1&currentPosition=0&targetPosition=0&maxVelocity=2&minVelocity=-0.7&maxAcceleration=1.2&maxJerk=2' +
      '&waypoint1.position=0&waypoint1.velocity=0&waypoint1.acceleration=1.2' +
      '&waypoint2.position=0.7&waypoint2.velocity=1&waypoint2.acceleration=0',
    'ready',
  ],
  [
    'v=1&currentPosition=0,0,0&currentVelocity=-0.3,0.8,&targetPosition=2,1,0&maxVelocity=1,1,1' +
      '&maxAcceleration=1.5,1.5,1.5&maxJerk=4,%E2%88%9E,4&minPosition=%E2%88%925,,&waypoint1.position=1,0.5,0' +
      '&minimumDuration=6',
    'ready',
  ],
  [
    'v=1&currentPosition=0,0&currentAcceleration=0.1,&targetPosition=2,1&targetVelocity=0.5,1&targetAcceleration=,0.2' +
      `&${TWO_AXES}&minAcceleration=-1,&maxPosition=,9&synchronization=timeIfNecessary&controlInterface=velocity`,
    'ready',
  ],
  [`v=1&currentPosition=0,0&targetPosition=1%2C5,a%3Db%26&${TWO_AXES}&synchronization=phase`, 'failed'],
  // From here on, only e86d4dd.
  [`v=1&axisNames=H%C3%B6he,&currentPosition=0,0&targetPosition=2,1&${TWO_AXES}`, 'ready'],
  ['v=1&demo=path&tolerance=2.5&maxSpeed=120&maxAcceleration=900&maxJerk=8000&x=0,100.5,1e-7&y=0,-3,60', 'ready'],
  ['v=1&demo=path&tolerance=4&maxSpeed=200&maxAcceleration=700&maxJerk=5000&x=&y=', 'empty'],
  ['v=1&demo=arm&x=0.45&y=0&z=0.45&velocity=60&acceleration=30&jerk=0.6&tolerance=0.06', 'ready'],
  ['v=1&demo=arm&x=0.312&y=-0.274&z=0.598&velocity=100&acceleration=5&jerk=5&tolerance=0.15', 'ready'],
  ['v=1&demo=file', 'empty'],
] as const;
