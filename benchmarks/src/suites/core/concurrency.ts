/** The limit of every contestant in this suite, unless its case varies it. */
export const concurrency: number = 32;
