import type { Check } from '../family';

export const WORKFLOW_CHECKS: readonly Check[] = [];
