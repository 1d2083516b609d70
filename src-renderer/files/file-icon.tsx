import {
  BookA,
  Bot,
  Braces,
  Database,
  FileText,
  FlaskConical,
  GitBranch,
  Globe,
  MessageSquareText,
  Plug,
  Quote,
  Sparkles,
  Tag,
  Variable,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { createElement, type ReactNode } from 'react';
import { kindOf, type Kind } from '#shared/documents/kinds';

const ICONS: Partial<Record<Kind, LucideIcon>> = {
  agent: Bot,
  workflow: Workflow,
  dictionary: BookA,
  rules: GitBranch,
  properties: Tag,
  http: Globe,
  outputs: MessageSquareText,
  llm: Sparkles,
  mcp: Plug,
  rag: Database,
  snippet: Quote,
  variables: Variable,
  mocks: FlaskConical,
};

export function FileIcon({ file }: { readonly file: string }): ReactNode {
  const kind = kindOf(file);
  return createElement((kind && ICONS[kind]) ?? (file.endsWith('.json') ? Braces : FileText));
}
