import type { CommandId } from '@shared/api/commands';
import type { ProgrammerView } from '@shared/api/programmer';
import { hasTicks } from '@shared/routes/programmer/ticks';

export interface Hint {
  /** Which of the seven steps of the user guide, section 3.2. */
  step: string;
  text: string;
  command?: CommandId;
}

/** The first step that is still to do. */
export function nextHint({ settings, rows }: ProgrammerView): Hint | null {
  if (!settings.showHints) return null;
  if (!settings.cable)
    return { step: '1', text: 'Open Hardware Setup and pick the USB-Blaster.', command: 'hardware-setup' };
  if (settings.mode !== 'JTAG') return { step: '2', text: 'Set Mode to JTAG.' };
  if (rows.length === 0)
    return {
      step: '3',
      text: 'The mode is JTAG. Press Auto Detect to find the chip.',
      command: 'auto-detect',
    };
  if (rows.some(({ missingFile }) => missingFile))
    return { step: '4–5', text: 'Press Locate on each row whose file was not found.' };
  if (!rows.some(({ file }) => file)) {
    return {
      step: '4–5',
      text: 'Press Add File and choose a .pof, or take one of the Examples.',
      command: 'add-file',
    };
  }
  if (!rows.some(({ ticks, offer }) => hasTicks(ticks) || offer?.action)) {
    if (rows.some(({ content, sections }) => content === 'ufm' && sections.length > 1))
      return {
        step: '6',
        text: 'Tick Program/Configure and Verify on each line that the file is meant for.',
      };
    return rows.some(({ file, sections }) => file && sections.length > 0)
      ? { step: '6', text: 'On the UFM line, tick Program/Configure and Verify.' }
      : { step: '6', text: 'Tick Program/Configure.' };
  }
  return { step: '7', text: 'Read the preview, then press Start.', command: 'start' };
}
