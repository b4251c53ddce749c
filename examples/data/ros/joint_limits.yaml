# The MoveIt limits of arm.urdf. Like most, they have no jerk.
default_velocity_scaling_factor: 0.5
default_acceleration_scaling_factor: 0.5

joint_limits:
  elbow:
    has_velocity_limits: true
    max_velocity: 1.5
    has_acceleration_limits: true
    max_acceleration: 6.0
  shoulder:
    has_acceleration_limits: true
    max_acceleration: 4.0
  wrist:
    has_acceleration_limits: true
    max_acceleration: 10.0
