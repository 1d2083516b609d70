import { z } from 'zod';
import { create } from 'zustand';
import { preference, usePreferences } from '../connection/preferences';

export type Theme = 'light' | 'dark';

const choice = preference('theme', z.enum(['system', 'light', 'dark']).catch('system'));
const prefersDark = window.matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');

export const useTheme = create<{ theme: Theme }>(() => ({ theme: systemTheme() }));

function applyTheme(): void {
  const chosen = choice.get();
  const theme = chosen === 'system' ? systemTheme() : chosen;
  document.documentElement.dataset.theme = theme;
  if (theme !== useTheme.getState().theme) useTheme.setState({ theme });
}

export function followTheme(): void {
  applyTheme();
  prefersDark.addEventListener('change', applyTheme);
  usePreferences.subscribe(applyTheme);
}

export function chooseTheme(theme: Theme | 'system'): void {
  choice.set(theme);
}

/** The colour that a design token has now, for libraries that cannot read CSS. */
export function colourOf(token: string): string {
  const colour = getComputedStyle(document.documentElement).getPropertyValue(token).trim();
  // The build shortens #ffffff to #fff, which Monaco refuses.
  return colour.length <= 5 ? colour.replace(/\w/g, '$&$&') : colour;
}

/** Switching to the theme that the system has means following the system again. */
export function toggleTheme(): void {
  const next = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  choice.set(next === systemTheme() ? 'system' : next);
}
