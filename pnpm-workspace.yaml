packages:
  - packages/*
  - apps/*
  - tooling/e2e
engineStrict: true
ignoredBuiltDependencies:
  - esbuild
