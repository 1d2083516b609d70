import type { OutputItem } from './outputs';

/** Which texts of an object are templates: all that stand directly in it, or the fields named. */
export type RenderedFields = 'all' | { readonly [field: string]: true | RenderedFields };

/** What the templating step renders in each type of output item. */
export const RENDERED_FIELDS: Readonly<Record<OutputItem['type'], RenderedFields>> = {
  text: { text: true },
  image: { uri: true, alt: true },
  agentFace: { uri: true, alt: true },
  applicationLink: { path: true, label: true },
  inputField: {
    placeholder: true,
    label: true,
    defaultValue: true,
    validation: { validationErrorMessage: true },
  },
  button: { label: true, onPress: 'all' },
  quickReply: { value: true, expressions: true },
  other: 'all',
};
