import { Bug } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { messageOf } from '#shared/problems/refusal';
import { Button } from './button';
import { EmptyState } from './pane';

interface State {
  readonly message: string | undefined;
}

/** Keeps a fault in one part from blanking the window. Unsaved text lives outside React, and survives. */
export class ErrorBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = { message: undefined };

  static getDerivedStateFromError(error: unknown): State {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    const { message } = this.state;
    if (message === undefined) return this.props.children;
    return (
      <EmptyState
        icon={Bug}
        title="Botbench could not show this"
        advice={`Your files and unsaved edits are safe. The fault was: ${message}`}
      >
        <Button onClick={() => this.setState({ message: undefined })}>Try again</Button>
      </EmptyState>
    );
  }
}
