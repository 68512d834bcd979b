packages:
  - packages/*
  - benchmarks
  - samples

# Its binary comes in a package of its own; the install script only checks it.
ignoredBuiltDependencies:
  - esbuild

updateNotifier: false

onlyBuiltDependencies:
  - better-sqlite3
