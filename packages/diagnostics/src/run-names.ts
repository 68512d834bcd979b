import { type Rule, wholeNumber } from '@rivulet/core/internal';

export const DEFAULT_MAX_RUN_NAMES = 100;
/** The length at which core's ledger cuts a name. */
export const MAX_NAME_LENGTH = 200;

export const aMaxRunNames: Rule = wholeNumber(1);
