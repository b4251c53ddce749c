header:
  stamp:
    sec: 0
    nanosec: 0
  frame_id: base
joint_names:
- shoulder
- elbow
- wrist
points:
- positions:
  - 0.0
  - 0.0
  - 0.0
  velocities: []
  accelerations: []
  effort: []
  time_from_start:
    sec: 0
    nanosec: 0
- positions:
  - 0.3
  - -0.25
  - 0.2
  velocities: []
  accelerations: []
  effort: []
  time_from_start:
    sec: 0
    nanosec: 800000000
- positions:
  - 0.7
  - -0.4
  - 0.6
  velocities: []
  accelerations: []
  effort: []
  time_from_start:
    sec: 1
    nanosec: 400000000
- positions:
  - 1.1
  - -0.2
  - 0.9
  velocities: []
  accelerations: []
  effort: []
  time_from_start:
    sec: 2
    nanosec: 0
- positions:
  - 1.2
  - 0.3
  - 1.0
  velocities: []
  accelerations: []
  effort: []
  time_from_start:
    sec: 3
    nanosec: 0
---
