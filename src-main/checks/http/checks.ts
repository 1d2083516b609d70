import type { Check } from '../family';

export const HTTP_CHECKS: readonly Check[] = [];
