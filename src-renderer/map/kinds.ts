import {
  CornerDownRight,
  Filter,
  GitBranch,
  Globe,
  Layers,
  MessageSquareText,
  MessagesSquare,
  Play,
  Reply,
  Tag,
  TextCursorInput,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import type { NodeKind } from '#shared/contract/map';

export const NODE_KINDS: Readonly<Record<NodeKind, { readonly noun: string; readonly Icon: LucideIcon }>> = {
  start: { noun: 'Conversation', Icon: Play },
  input: { noun: 'Input', Icon: TextCursorInput },
  'follow-up': { noun: 'Follow-up', Icon: CornerDownRight },
  condition: { noun: 'Condition', Icon: Filter },
  rule: { noun: 'Rule', Icon: GitBranch },
  topic: { noun: 'Topic', Icon: Layers },
  dialogue: { noun: 'Dialogue', Icon: MessagesSquare },
  action: { noun: 'Action', Icon: Zap },
  output: { noun: 'Output', Icon: MessageSquareText },
  call: { noun: 'Call', Icon: Globe },
  property: { noun: 'Property', Icon: Tag },
  reply: { noun: 'Quick reply', Icon: Reply },
};
