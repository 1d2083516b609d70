// What other systems make of a file's name.

const FORBIDDEN_ON_WINDOWS = /[<>:"|?*\p{Cc}]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|(com|lpt)[\d¹²³])([./]|$)/iu;

export function isForbiddenOnWindows(path: string): boolean {
  return FORBIDDEN_ON_WINDOWS.test(path);
}

/** The same for all names that some disk takes for one. By way of upper case, since those also take σ for ς. */
export function foldCase(path: string): string {
  return path.normalize().toUpperCase().toLowerCase();
}
