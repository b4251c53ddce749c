# A workspace of its own. An install from the git URL fetches all of the root's workspace, and should not get these tools.
engineStrict: true
ignoredBuiltDependencies:
  - esbuild
