function actsOnce({ target }: Event): boolean {
  return target instanceof Element && target.closest('button:not([data-repeats])') !== null;
}

function drop(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/**
 * A double click or a held Enter presses a button once. A short job is over before the second click, so a button
 * that is disabled while it works would not be enough. A button that steps through something has `data-repeats`.
 */
export function pressButtonsOnce(signal: AbortSignal): void {
  const options = { capture: true, signal };
  window.addEventListener('click', (event) => event.detail > 1 && actsOnce(event) && drop(event), options);
  window.addEventListener(
    'keydown',
    (event) => {
      const submits = event.target instanceof HTMLInputElement && event.target.form !== null;
      if (event.repeat && event.key === 'Enter' && (submits || actsOnce(event))) drop(event);
    },
    options,
  );
}
