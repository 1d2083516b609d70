import type { Check } from '../family';

export const PROPERTIES_CHECKS: readonly Check[] = [];
