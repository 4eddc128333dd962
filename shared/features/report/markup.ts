import type { Plot, Shape } from './plot';

/** Safe between tags and inside a quoted attribute. */
export function escaped(text: string | number): string {
  return String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function shapeMarkup({ tag, attributes, text = '' }: Shape): string {
  const pairs = Object.entries(attributes).map(
    ([name, value]) => `${name}="${escaped(typeof value === 'number' ? Number(value.toFixed(2)) : value)}"`,
  );
  return `<${tag} ${pairs.join(' ')}>${escaped(text)}</${tag}>`;
}

export function svgOf({ label, width, height, shapes }: Plot): string {
  const size = `width="${width}" viewBox="0 0 ${width} ${height}"`;
  return `<svg role="img" aria-label="${escaped(label)}" ${size}>${shapes.map(shapeMarkup).join('')}</svg>`;
}
