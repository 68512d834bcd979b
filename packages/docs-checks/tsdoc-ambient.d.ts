// Names that an @example in TSDoc may use without declaring them.
declare const urls: string[];
declare const paths: string[];
declare const ids: number[];
declare const db: import('@rivulet/sql').Database;
