import {
  BookA,
  BookOpen,
  Bot,
  Braces,
  CalendarClock,
  Database,
  FileText,
  FlaskConical,
  GitBranch,
  Globe,
  ListChecks,
  MessageSquareText,
  MessagesSquare,
  Plug,
  Quote,
  ScanText,
  Sparkles,
  SquareFunction,
  Table2,
  Tag,
  Users,
  Variable,
  Workflow,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import { createElement, type ReactNode } from 'react';
import { kindOf, type Kind } from '#shared/documents/kinds';
import { isCodeFile, isKnowledgeFile } from '#shared/documents/tool-folders';

const ICONS: Partial<Record<Kind, LucideIcon>> = {
  agent: Bot,
  workflow: Workflow,
  dialogues: MessagesSquare,
  entity: Table2,
  dictionary: BookA,
  rules: GitBranch,
  properties: Tag,
  http: Globe,
  outputs: MessageSquareText,
  llm: Sparkles,
  mcp: Plug,
  rag: Database,
  group: Users,
  snippet: Quote,
  variables: Variable,
  trigger: Zap,
  schedule: CalendarClock,
  parser: ScanText,
  mocks: FlaskConical,
};

export function FileIcon({ file }: { readonly file: string }): ReactNode {
  const kind = kindOf(file);
  if (file.startsWith('tests/')) return <ListChecks />;
  if (isKnowledgeFile(file)) return <BookOpen />;
  if (isCodeFile(file)) return <SquareFunction />;
  return createElement((kind && ICONS[kind]) ?? (file.endsWith('.json') ? Braces : FileText));
}
