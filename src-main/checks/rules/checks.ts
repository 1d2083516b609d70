import type { Check } from '../family';

export const RULES_CHECKS: readonly Check[] = [];
