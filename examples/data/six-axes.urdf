<?xml version="1.0"?>
<!-- A made-up arm of six joints. With all of them at 0 it stands upright, 1.49 m tall. -->
<robot name="six_axes">
  <link name="base"/>

  <joint name="waist" type="revolute">
    <parent link="base"/>
    <child link="turret"/>
    <origin xyz="0 0 0.18"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.9" upper="2.9" velocity="2.5" effort="160"/>
  </joint>
  <link name="turret">
    <inertial>
      <origin xyz="0 0 0.06"/>
      <mass value="6"/>
      <inertia ixx="0.03" iyy="0.03" izz="0.025" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>

  <joint name="shoulder" type="revolute">
    <parent link="turret"/>
    <child link="upper_arm"/>
    <origin xyz="0 0 0.12"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.2" upper="2.2" velocity="2.5" effort="220"/>
  </joint>
  <link name="upper_arm">
    <inertial>
      <origin xyz="0 0 0.26"/>
      <mass value="9"/>
      <inertia ixx="0.26" iyy="0.26" izz="0.02" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>

  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/>
    <child link="forearm"/>
    <origin xyz="0 0 0.55"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.7" upper="2.7" velocity="3" effort="100"/>
  </joint>
  <link name="forearm">
    <inertial>
      <origin xyz="0 0 0.09"/>
      <mass value="4"/>
      <inertia ixx="0.02" iyy="0.02" izz="0.008" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>

  <joint name="forearm_roll" type="revolute">
    <parent link="forearm"/>
    <child link="sleeve"/>
    <origin xyz="0 0 0.2"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.3" upper="3.3" velocity="4" effort="30"/>
  </joint>
  <link name="sleeve">
    <inertial>
      <origin xyz="0 0 0.17"/>
      <mass value="2.5"/>
      <inertia ixx="0.025" iyy="0.025" izz="0.003" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>

  <joint name="wrist_pitch" type="revolute">
    <parent link="sleeve"/>
    <child link="hand"/>
    <origin xyz="0 0 0.32"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.2" upper="2.2" velocity="4" effort="30"/>
  </joint>
  <link name="hand">
    <inertial>
      <origin xyz="0 0 0.03"/>
      <mass value="1.2"/>
      <inertia ixx="0.002" iyy="0.002" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>

  <joint name="wrist_roll" type="revolute">
    <parent link="hand"/>
    <child link="plate"/>
    <origin xyz="0 0 0.08"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.3" upper="6.3" velocity="6" effort="20"/>
  </joint>
  <link name="plate">
    <inertial>
      <origin xyz="0 0 0.02"/>
      <mass value="0.4"/>
      <inertia ixx="0.0002" iyy="0.0002" izz="0.0003" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>

  <joint name="mount" type="fixed">
    <parent link="plate"/>
    <child link="flange"/>
    <origin xyz="0 0 0.04"/>
  </joint>
  <link name="flange"/>
</robot>
