export interface Section {
  anchor: string;
  title: string;
  /** Its paragraphs, list items, table rows and lines of code, as plain text. */
  passages: string[];
}

const HEADING = /^#+ (.*)/;
const TABLE_RULE = /^\|[\s|:-]*$/;
const STARTS_PASSAGE = /^(?:\||[-*] |\d+\. )/;

/** The one that GitHub gives, so that the same links work there and here. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function plainText(line: string): string {
  const cells = line.startsWith('|') ? line.split(/(?<!\\)\|/) : [line.replace(STARTS_PASSAGE, '')];
  return cells
    .map((cell) => cell.trim())
    .filter(Boolean)
    .join(' · ')
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/`|\*\*|\\(?=\|)/g, '');
}

/**
 * The first section is the text under the page's title. It reads line by line, because a Markdown parser takes longer
 * over the whole manual than the window may stall.
 */
export function sectionsOf(markdown: string): Section[] {
  const sections: Section[] = [];
  let passages: string[] = [];
  let isInCode = false;
  let isInPassage = false;
  for (const line of markdown.split('\n').map((each) => each.trim())) {
    const heading = HEADING.exec(line)?.[1];
    const continues: boolean = isInPassage && !STARTS_PASSAGE.test(line);
    isInPassage = false;
    if (line.startsWith('```')) isInCode = !isInCode;
    else if (line === '' || TABLE_RULE.test(line)) continue;
    else if (isInCode) passages.push(line);
    else if (heading) {
      passages = [];
      sections.push({ anchor: anchorOf(heading), title: plainText(heading), passages });
    } else {
      passages.push(continues ? `${passages.pop()} ${plainText(line)}` : plainText(line));
      isInPassage = true;
    }
  }
  return sections;
}
