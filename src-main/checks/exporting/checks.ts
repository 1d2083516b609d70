import type { Check } from '../family';

export const EXPORTING_CHECKS: readonly Check[] = [];
