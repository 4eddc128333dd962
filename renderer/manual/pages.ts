import { Marked, type Tokens } from 'marked';

interface Heading {
  anchor: string;
  title: string;
}

export interface ManualPage {
  /** From the root of the project, like `docs/jtag.md`. */
  path: string;
  title: string;
  sections: Heading[];
  markdown: string;
}

const fromRoot = (files: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(files).map(([path, value]) => [path.replace('../../', ''), value]));

const TEXTS = fromRoot(
  import.meta.glob<string>(['../../README.md', '../../docs/*.md'], {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
);
export const PICTURES = fromRoot(
  import.meta.glob<string>('../../docs/*.png', { query: '?url', import: 'default', eager: true }),
);

/** The anchor is the one that GitHub gives, so that the same links work there and here. */
export function headingOf({ text }: Tokens.Heading): Heading {
  const anchor = text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
  return { anchor, title: text.replaceAll('`', '') };
}

function pageOf([path, markdown]: [string, string]): ManualPage {
  const tokens = new Marked().lexer(markdown);
  const headings = (level: number): Heading[] =>
    tokens
      .filter((token): token is Tokens.Heading => token.type === 'heading' && token.depth === level)
      .map(headingOf);
  return { path, title: headings(1).at(0)?.title ?? path, sections: headings(2), markdown };
}

function placeInReadme({ path }: ManualPage): number {
  const readme = TEXTS.get('README.md') ?? '';
  if (path === 'README.md') return -1;
  return readme.includes(path) ? readme.lastIndexOf(path) : readme.length;
}

/** The README, and then the other pages as it lists them. */
export const PAGES = [...TEXTS].map(pageOf).sort((a, b) => placeInReadme(a) - placeInReadme(b));
