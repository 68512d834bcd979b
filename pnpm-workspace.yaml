packages:
  - packages/*
  - benchmarks
  - samples
