export interface UpgradeOptions {
  /** Whether a value that EDDI 4 and 5 escaped for HTML, as in `[[${x}]]`, is still escaped. By default it is. */
  readonly escapeHtml?: boolean;
}
