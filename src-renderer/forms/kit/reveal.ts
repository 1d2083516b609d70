import type { JsonPath } from '#shared/problems/source';
import type { Target } from './form';
import { isWithin } from './values';

const CONTROLS = ':is(input, textarea, select, [role="switch"]):not(:disabled)';

/** Brings into view the innermost part of a form that holds the target. */
export function showTarget(form: HTMLElement, { path, manner }: Target): void {
  if (manner === 'select') return;
  const [place] = [...form.querySelectorAll<HTMLElement>('[data-path]')]
    .map((element) => ({ element, outer: JSON.parse(element.dataset.path ?? '[]') as JsonPath }))
    .filter(({ outer }) => isWithin(path, outer))
    .sort((left, right) => right.outer.length - left.outer.length);
  if (!place) return;
  const { element } = place;

  // A choice that heads a card says which kind it is, and that was chosen already.
  const controls = manner === 'handle' ? [] : [...element.querySelectorAll<HTMLElement>(CONTROLS)];
  const control = controls.find((each) => !each.matches('[data-card-heading] select')) ?? controls[0];
  (control ?? element.querySelector('button'))?.focus({ preventScroll: true });
  (control ?? element).scrollIntoView({ block: manner === 'link' ? 'center' : 'nearest' });
  if (manner === 'focus' && control instanceof HTMLInputElement) control.select();
  if (manner === 'link') {
    const wash = 'var(--accent-wash)';
    element.animate([{ background: wash, boxShadow: `0 0 0 6px ${wash}` }, {}], {
      duration: 1600,
      easing: 'ease-in',
    });
  }
}
