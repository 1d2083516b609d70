export interface Action {
  readonly title: string;
  readonly shortcut?: string;
  /** Whether it can run now. Without one, it always can. */
  readonly when?: () => boolean;
  readonly run: () => unknown;
}
