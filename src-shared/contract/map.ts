import { z } from 'zod';
import type { Source } from '#shared/problems/source';
import { command } from './define';

/** `follow-up` waits for an action or another rule; `condition` tests anything else that is not input. */
export type NodeKind =
  | 'start'
  | 'input'
  | 'follow-up'
  | 'condition'
  | 'topic'
  | 'rule'
  | 'dialogue'
  | 'action'
  | 'output'
  | 'call'
  | 'property'
  | 'reply';

/** Rules and dialogues decide a turn. What they wait for stands to their left. */
export function decides({ kind }: Pick<MapNode, 'kind'>): boolean {
  return kind === 'rule' || kind === 'dialogue';
}

export interface MapNode {
  readonly id: string;
  readonly kind: NodeKind;
  /** From 0, for what rules wait for, to 4, for quick replies. */
  readonly column: number;
  readonly label: string;
  readonly detail: string;
  readonly source: Source;
}

/** `alternative`: one of several would do. `negated`: it counts against its target. */
export type Sense = 'plain' | 'alternative' | 'negated';

export interface MapLink {
  readonly from: string;
  readonly to: string;
  readonly sense: Sense;
  /** It leads back to the first column: from a quick reply to its input, or from an action to a follow-up. */
  readonly isReturn: boolean;
}

export interface ShownNode extends MapNode {
  /** It took part in the turn. */
  readonly isLit: boolean;
  /** How many of its neighbours are not shown. */
  readonly hidden: number;
}

export interface BotMap {
  readonly nodes: readonly ShownNode[];
  readonly links: readonly MapLink[];
  /** How many nodes the whole bot has. */
  readonly total: number;
  /** The whole bot is small enough to be shown at once. */
  readonly fits: boolean;
  /** No more nodes can be added to this neighbourhood. */
  readonly isFull: boolean;
  /** A file is missing or broken, and what it holds is left out. */
  readonly hasGaps: boolean;
}

const agent = z.string().min(1);

const scope = z.object({
  /** `bot` stands for `turn` if the bot does not fit. */
  around: z.union([z.enum(['bot', 'turn']), z.object({ node: z.string() })]),
  /** Each mention of a node adds some of its hidden neighbours. */
  expanded: z.array(z.string()).readonly(),
  /** How many of the rules that are written nearest to add. */
  nearbyRules: z.int().min(0),
});

export type MapScope = z.infer<typeof scope>;

export const mapCommands = {
  /** Builds the graph ahead of its first use. */
  'map.prepare': command(z.object({ agent })),
  'map.view': command(
    z.object({ agent, scope, turn: z.object({ id: z.string(), moment: z.int().min(0) }).optional() }),
  ).gives<BotMap>(),
  /** The best few matches among all nodes, shown or not. */
  'map.search': command(z.object({ agent, text: z.string() })).gives<readonly MapNode[]>(),
};
