/** The text is not of the column's type. Thrown without a stack, and turned into a `FormatError` with its place. */
export class Misfit {
  constructor(readonly reason: string) {}
}

/** The text has two meanings, and an option must choose. */
export class Ambiguity {
  constructor(readonly reason: string) {}
}
