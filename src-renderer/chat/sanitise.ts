import DOMPurify from 'dompurify';

const FORMATTING =
  'a b blockquote br code del div em h1 h2 h3 h4 h5 h6 hr i img li mark ol p pre s small span strong sub sup table tbody td th thead tr u ul';

export const isWebAddress = (uri: string): boolean => /^https?:\/\//i.test(uri);
export const isEmbeddedImage = (uri: string): boolean => /^data:image\//i.test(uri);

/** A bot's HTML with its formatting kept, and nothing that could run, load, submit or restyle the window. */
export function sanitise(html: string): DocumentFragment {
  // The fragment belongs to an inert document, so nothing loads before it has been gone through.
  const fragment = DOMPurify.sanitize(html, {
    ALLOWED_TAGS: FORMATTING.split(' '),
    ALLOWED_ATTR: ['href', 'src', 'alt', 'colspan', 'rowspan'],
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  });
  if (!fragment) return document.createDocumentFragment();
  for (const image of fragment.querySelectorAll('img')) {
    const uri = image.getAttribute('src') ?? '';
    if (!isEmbeddedImage(uri)) image.replaceWith(`[Image not loaded: ${uri}]`);
  }
  for (const link of fragment.querySelectorAll('a')) {
    const uri = link.getAttribute('href') ?? '';
    if (isWebAddress(uri)) Object.assign(link, { target: '_blank', rel: 'noreferrer', title: uri });
    else link.removeAttribute('href');
  }
  return fragment;
}
