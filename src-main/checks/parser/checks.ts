import type { Check } from '../family';

export const PARSER_CHECKS: readonly Check[] = [];
