import { formatBytes } from '@shared/base/figures';
import type { JobReport, StepOperation, StepReport } from '@shared/bench/report';

const STEP_TITLES: Record<StepOperation, string> = {
  'enter-isp': 'Check ID, enter ISP',
  erase: 'Erase',
  'blank-check': 'Blank-check',
  program: 'Program',
  verify: 'Verify',
  examine: 'Examine',
  secure: 'Set security bit',
  'leave-isp': 'Leave ISP',
  configure: 'Configure SRAM',
  play: 'Play the file',
  unprotect: 'Unprotect',
  protect: 'Protect',
  reboot: 'Reboot',
};

export const OUTCOME_TITLES: Record<JobReport['outcome'], string> = {
  planned: 'Planned',
  running: 'Running',
  successful: 'Successful',
  failed: 'Failed',
  stopped: 'Stopped',
};

export function stepTitle({ operation, section }: StepReport): string {
  return [STEP_TITLES[operation], section === 'ALL' ? 'chip' : section].filter(Boolean).join(' ');
}

export function stepRate({ words, deviceSeconds }: StepReport): string {
  return words > 0 ? `${formatBytes((words * 4) / deviceSeconds)}/s` : '';
}
