import type { Check } from '../family';

export const TEMPLATES_CHECKS: readonly Check[] = [];
