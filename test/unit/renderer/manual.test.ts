import { expect, it } from 'vitest';
import { Query } from '../../../renderer/manual/query';
import { searchManual } from '../../../renderer/manual/search';
import { sectionsOf } from '../../../renderer/manual/sections';

const markdown = `# Kettle

It boils **water**, see [the lid](lid.md#open).

## Filling \`it\`

- Pour water up
  to the mark.
- Read the header as each one does.

| Key | Does     |
| --- | -------- |
| a   | \`x\\|y\` |

\`\`\`sh
# no heading
\`\`\`

## Water

Hard.
`;

const [opening, ...sections] = sectionsOf(markdown);
const search = (text: string) =>
  searchManual([{ path: 'k.md', title: 'Kettle', opening, sections, markdown }], new Query(text));

it('reads a page as sections of plain passages', () => {
  expect(opening.passages).toEqual(['It boils water, see the lid.']);
  expect(sections[0]).toEqual({
    anchor: 'filling-it',
    title: 'Filling it',
    passages: [
      'Pour water up to the mark.',
      'Read the header as each one does.',
      'Key · Does',
      'a · x|y',
      '# no heading',
    ],
  });
});

it('puts a section that is named for the words before those that mention them', () => {
  expect(search('water').map(({ place }) => place)).toEqual(['k.md#water', 'k.md', 'k.md#filling-it']);
});

it('finds a phrase over the end of a line, and words in any order', () => {
  expect(search('UP-TO')[0].snippet).toEqual({ before: 'Pour water ', match: 'up to', after: ' the mark.' });
  expect(search('mark kettle').map(({ label }) => label)).toEqual(['Kettle › Filling it']);
});

it('does not piece a word together from the middle of others', () => {
  expect(search('erase')).toEqual([]);
});
