import type { PlacedAction } from '../actions/action';
import { showDialog } from '../ui/dialogs';
import { COMMAND_SIGN, Palette, type Choice } from './palette';

export async function showPalette(
  mode: 'commands' | 'files',
  actions: Readonly<Record<string, PlacedAction>>,
): Promise<void> {
  const choice = await showDialog<Choice>((close) => (
    <Palette actions={actions} start={mode === 'commands' ? COMMAND_SIGN : ''} onClose={close} />
  ));
  // An action may ask where the keyboard is, so that has to be back first.
  await new Promise((resolve) => setTimeout(resolve));
  await choice?.();
}
