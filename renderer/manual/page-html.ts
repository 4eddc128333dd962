import { Marked } from 'marked';
import { escaped } from '@shared/features/report/markup';
import { PAGES, PICTURES, type ManualPage } from './pages';
import { anchorOf } from './sections';

/** A link to a page carries its place as `data-place`. Anything else is out of reach offline, and is only named. */
export function pageHtml({ path, markdown }: ManualPage): string {
  const placeOf = (href: string): string => new URL(href, `file:///${path}`).href.replace('file:///', '');
  return new Marked({
    renderer: {
      html: ({ text }) => escaped(text),
      heading(token) {
        const [tag, text] = [`h${token.depth + 1}`, this.parser.parseInline(token.tokens)];
        return `<${tag} data-anchor="${anchorOf(token.text)}">${text}</${tag}>`;
      },
      link({ href, tokens }) {
        const [place, text] = [placeOf(href), this.parser.parseInline(tokens)];
        // Without the slash, a screen reader would take it for a jump within this page.
        if (PAGES.some((page) => page.path === place.split('#')[0]))
          return `<a class="link" href="#/${escaped(place)}" data-place="${escaped(place)}">${text}</a>`;
        return text.includes(place) ? text : `${text} (<code>${escaped(place)}</code>)`;
      },
      image: ({ href, text }) => `<img src="${PICTURES.get(placeOf(href)) ?? ''}" alt="${escaped(text)}">`,
    },
  }).parse(markdown, { async: false });
}
