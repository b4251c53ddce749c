packages:
  - packages/*
  - apps/*
  - examples
  - bench

engineStrict: true
ignoredBuiltDependencies:
  - esbuild
overrides:
  # A physics engine of 15 MB, which the types of three.js need only for an add-on that is not used here.
  '@types/three>@dimforge/rapier3d-compat': '-'
