import type { Attachment } from 'svelte/attachments';

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** Scrolls as little as it takes to bring the pixels from `top` to `bottom` into sight. */
export function scrollToShow(scroller: Element, top: number, bottom: number): void {
  scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, bottom - scroller.clientHeight));
}

/** Brings an element into sight whenever `isWanted` turns true, but never moves it from under the user's hand. */
export function showWhen(isWanted: boolean): Attachment {
  return (element) => {
    if (isWanted && !element.matches(':hover, :focus-within')) element.scrollIntoView({ block: 'nearest' });
  };
}

/** How many rows a key moves through a list, or undefined for any other key. */
export function rowsMovedBy(key: string, rowsInSight: number): number | undefined {
  return {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -rowsInSight,
    PageDown: rowsInSight,
    Home: -Infinity,
    End: Infinity,
  }[key];
}
