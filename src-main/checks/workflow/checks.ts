import type { Check } from '../family';
import { stepOrder } from './step-order';
import { storedValues } from './stored-values';

export const WORKFLOW_CHECKS: readonly Check[] = [stepOrder, storedValues];
