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

# tedious 20 needs Node 22.
overrides:
  mssql>tedious: ^19.2.2
