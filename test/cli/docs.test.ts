import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, example } from '../support/files';
import { ufmHere, workIn } from '../support/in-process';
import { sofFor } from '../support/sof';
import { workspace } from '../support/workspace';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const FENCE = /^```(\w*)\n(.*?)^```/gms;

const COF = `<cof><output_filename>out.pof</output_filename><n_pages>1</n_pages><mode>14</mode>
  <sof_data><user_name>Page_0</user_name><bit0><sof_filename>top.sof</sof_filename></bit0></sof_data></cof>`;

/** What the pages take a reader to have already. */
const GIVEN = [
  'convert examples/font.pof -o top.pof',
  'convert top.pof --section CFM0 -o top_cfm0.rpd',
  'convert examples/serial-number.pof --section UFM -o serial.hex',
  'convert serial.hex -o data.mif',
  'convert serial.hex --part 10M16SAU169 --mode dual-compressed -o big.pof',
  'convert big.pof --section CFM0 -o a.rpd',
  'convert big.pof --section CFM1 -o b.rpd',
  'convert big.pof -o dump.rpd',
];
const BOARD = [
  'device create board --part 10M08SAE144C8G',
  'bench chain board',
  'program board top.pof',
  'device snapshot board --name golden',
];

const argumentsOf = (line) => [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);

/** Those of the shell blocks, and those in the text that name files and no placeholder. */
function commandsIn(text) {
  const blocks = [...text.matchAll(FENCE)].flatMap(([, language, lines]) =>
    language === 'sh' ? lines.split('\n') : [],
  );
  const inText = mentionsIn(text).filter(
    (line) => /\.[a-z]{3}\b/.test(line) && !/[[|…]|\b(X|NAME|FILE|CHAIN|SCRIPT)\b/.test(line),
  );
  return [
    ...blocks.flatMap((line) => /^(?:ufm|node bin\/ufm\.js) (.*?)(?: +#.*)?$/.exec(line)?.[1] ?? []),
    ...inText,
  ];
}

function mentionsIn(text) {
  return [...text.replace(FENCE, '').matchAll(/`ufm ([^`]+)`/g)].map(([, line]) => line.replace(/\s+/g, ' '));
}

/** Each page in which `find` finds something, with what it finds. */
function pagesWith(find) {
  return PAGES.map((page) => [page, find(readFileSync(join(ROOT, page), 'utf8'))]).filter(
    ([, found]) => found.length > 0,
  );
}

const linksIn = (text) => [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, link]) => link);

it.each(pagesWith(commandsIn))('%s shows commands that run', async (_, commands) => {
  const { folder, libraryPath } = workspace();
  workIn(folder);
  cpSync(example(''), 'examples', { recursive: true });
  cpSync(example('serial-number.jam'), 'top.jam');
  writeFileSync('top.sof', sofFor('10M08SAE144'));
  writeFileSync('setup.cof', COF);
  const board = commands.some((line) => line.startsWith('device create board')) ? [] : BOARD;
  for (const line of [...GIVEN, ...board, ...commands]) {
    const { status, printed } = await ufmHere(libraryPath, argumentsOf(line));
    expect(status, `ufm ${line}\n${printed}`).toBe(0);
  }
});

it.each(pagesWith(mentionsIn))('%s names only commands and options that exist', async (_, mentions) => {
  const { libraryPath } = workspace();
  for (const line of mentions) {
    let [path, help] = [[], (await ufmHere(libraryPath, ['--help'])).stdout];
    for (const word of line.split(' ')) {
      if (!help.includes('\nCommands:') || !/^[a-z][a-z-]*$/.test(word)) break;
      expect(help, line).toMatch(new RegExp(`^  ${word}\\b`, 'm'));
      path = [...path, word];
      help = (await ufmHere(libraryPath, [...path, '--help'])).stdout;
    }
    if (!help.includes('\nCommands:'))
      for (const flag of line.match(/--[a-z][\w-]*/g) ?? []) expect(help, line).toContain(flag);
  }
});

it.each(pagesWith(linksIn))('%s links to files that exist', (page, links) => {
  expect(links.filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([]);
});

it('the README has no `--` on its own, which PowerShell may swallow', () => {
  expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).not.toMatch(/\s--\s/);
});
