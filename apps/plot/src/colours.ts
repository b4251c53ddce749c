/** The colours of the figures, as they are written into them. No two are the same, since `darkStyle` goes by them. */
export const COLOUR = {
  paper: '#fff',
  ink: '#1f2328',
  muted: '#59636e',
  grid: '#e4e7eb',
  frame: '#afb7c0',
  // No curve is red, which would read as a fault.
  position: '#1536c2',
  velocity: '#00807f',
  acceleration: '#8a2fb0',
  jerk: '#8a4b0f',
  /** Of the torques and the tool's speed. */
  load: '#3f6b12',
  limit: '#3d444d',
  atLimit: '#ffd43b',
  beyond: '#e9ebee',
  waypoint: '#8c99ab',
  corridor: '#d9e6f7',
  centreLine: '#7d8da3',
  rapid: '#2e9e6b',
  blocked: '#dcdfe3',
  candidate: '#c4161c',
};

/** What takes their place on a dark page. */
export const DARK_COLOUR: typeof COLOUR = {
  paper: '#1b1b1f',
  ink: '#dfdfd6',
  muted: '#a0a4ad',
  grid: '#2e2f35',
  frame: '#50535c',
  position: '#7fb0ff',
  velocity: '#3fd0c9',
  acceleration: '#d9a0f5',
  jerk: '#f0b070',
  load: '#a5d66b',
  limit: '#b8bcc4',
  atLimit: '#75600c',
  beyond: '#2c2d33',
  waypoint: '#636c7a',
  corridor: '#27344a',
  centreLine: '#7f8fa6',
  rapid: '#4cc38a',
  blocked: '#3a3c44',
  candidate: '#ff7b7b',
};
