export interface Example {
  /** The page or source file, from the root of the workspace. */
  path: string;
  /** Of the first line of `code` in that file. */
  line: number;
  code: string;
  /** Hidden statements that come before the code. */
  prelude: string;
  commonJs: boolean;
  run: boolean;
}
