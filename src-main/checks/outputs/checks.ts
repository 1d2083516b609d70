import type { Check } from '../family';

export const OUTPUTS_CHECKS: readonly Check[] = [];
