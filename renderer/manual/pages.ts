import { sectionsOf, type Section } from './sections';

export interface ManualPage {
  /** From the root of the project, like `docs/jtag.md`. */
  path: string;
  title: string;
  /** The text between the title and the first section. */
  opening: Section;
  sections: Section[];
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

function pageOf([path, markdown]: [string, string]): ManualPage {
  const [opening, ...sections] = sectionsOf(markdown);
  return { path, title: opening.title, opening, sections, markdown };
}

function placeInReadme({ path }: ManualPage): number {
  const readme = TEXTS.get('README.md') ?? '';
  if (path === 'README.md') return -1;
  return readme.includes(path) ? readme.lastIndexOf(path) : readme.length;
}

/** The README, and then the other pages as it lists them. */
export const PAGES = [...TEXTS].map(pageOf).sort((a, b) => placeInReadme(a) - placeInReadme(b));
