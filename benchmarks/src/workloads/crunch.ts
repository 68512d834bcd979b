export interface Crunch {
  seed: number;
  steps: number;
}

/** A fixed amount of arithmetic. Spinning until a time would seem to scale even on one core. */
export default function crunch({ seed, steps }: Crunch): number {
  let state = seed + 1;
  for (let step = 0; step < steps; step++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
  }
  return state;
}
