import { counted, grouped } from '../../base/figures';
import { escaped, svgOf } from './markup';
import type { Report, ReportSection } from './report';

/** A longer table starts folded, so that the plots stay together. */
const MOST_OPEN_ROWS = 20;

const STYLE = `
:root { --line: #d9dde3; --strong-line: #aab2be; --muted: #566070; --accent: #1f5fcc; --cell: #6b95e0; --good: #17703c }
body { max-width: 760px; margin: 32px auto; padding: 0 20px; background: #fff; color: #1b2028; font: 14px/1.45 system-ui, sans-serif; overflow-wrap: break-word }
h2 { margin: 32px 0 4px; font-size: 17px }
p, summary { color: var(--muted) }
svg { display: block; max-width: 100%; margin: 16px 0 }
table { width: 100%; border-collapse: collapse }
th, td { padding: 3px 8px; border-bottom: 1px solid var(--line); text-align: left; font-variant-numeric: tabular-nums }`;

function rowMarkup(tag: 'th' | 'td', cells: readonly (string | number)[]): string {
  const texts = cells.map((cell) =>
    typeof cell === 'number' && Number.isInteger(cell) ? grouped(cell) : cell,
  );
  return `<tr>${texts.map((text) => `<${tag}>${escaped(text)}</${tag}>`).join('')}</tr>`;
}

function sectionMarkup({ title, note, plots, columns, rows }: ReportSection): string {
  const table = [
    '<table>',
    rowMarkup('th', columns),
    ...rows.map((row) => rowMarkup('td', row)),
    '</table>',
  ].join('\n');
  return [
    `<h2>${escaped(title)}</h2>`,
    `<p>${escaped(note)}</p>`,
    ...plots.map(svgOf),
    rows.length > MOST_OPEN_ROWS
      ? `<details><summary>${counted(rows.length, 'row')}</summary>${table}</details>`
      : table,
  ].join('\n');
}

/** One file with no script, which loads nothing. */
export function reportHtml({ title, sections }: Report): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${escaped(title)}</h1>
${sections.map(sectionMarkup).join('\n')}
</body>
</html>
`;
}
