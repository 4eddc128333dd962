import type { ManualPage } from './pages';
import type { Query } from './query';
import type { Section } from './sections';

/** More would only make typing slow: nobody reads that far. */
const MAX_HITS = 30;
/** How many characters a snippet keeps before and after the match. */
const LEAD = 32;
const TAIL = 100;

export interface Snippet {
  before: string;
  match: string;
  after: string;
}

export interface ManualHit {
  /** The path of the page, with the `#anchor` of any section. */
  place: string;
  /** The titles of the page and of any section. */
  label: string;
  snippet?: Snippet;
}

interface RankedHit extends Omit<ManualHit, 'snippet'> {
  passage: string | undefined;
  rank: number;
}

function snippetOf(passage: string, query: Query): Snippet {
  const { start, end } = query.matchIn(passage) ?? { start: 0, end: 0 };
  const [before, after] = [passage.slice(0, start), passage.slice(end)];
  return {
    before: before.length > LEAD ? `…${before.slice(-LEAD).replace(/^\S* /, '')}` : before,
    match: passage.slice(start, end),
    after: after.length > TAIL ? `${after.slice(0, TAIL).replace(/ \S*$/, '')}…` : after,
  };
}

function hitIn(page: ManualPage, section: Section, query: Query): RankedHit[] {
  const isOpening = section === page.opening;
  const label = isOpening ? page.title : `${page.title} › ${section.title}`;
  const withPhrase = section.passages.filter((passage) => query.isPhraseIn(passage));
  const passage = withPhrase.at(0) ?? section.passages.find((each) => query.isIn(`${label} ${each}`));
  const isInLabel = query.isIn(label);
  if (passage === undefined && !isInLabel) return [];
  const place = isOpening ? page.path : `${page.path}#${section.anchor}`;
  // The section's own title counts most, then its page's, and then how often its text has the phrase.
  const rank = (query.isIn(section.title) ? 2000 : isInLabel ? 1000 : 0) + withPhrase.length;
  return [{ place, label, passage, rank }];
}

/** At most one hit for each section, the best first. */
export function searchManual(pages: readonly ManualPage[], query: Query): ManualHit[] {
  return pages
    .flatMap((page) => [page.opening, ...page.sections].flatMap((section) => hitIn(page, section, query)))
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MAX_HITS)
    .map(({ place, label, passage }) => ({
      place,
      label,
      snippet: passage === undefined ? undefined : snippetOf(passage, query),
    }));
}
