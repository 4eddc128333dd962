import { UfmError } from '@shared/base/errors';
import { NO_CABLE_IN_BROWSER, type CablePorts } from '@shared/routes/jtag/cable/protocol';
import type { CableOwner, OpenCable } from '../cable';

export const CableServer: {
  open(owner: CableOwner, ports?: CablePorts, silenceMs?: number): Promise<OpenCable>;
} = {
  open: () => Promise.reject(new UfmError('no-cable', NO_CABLE_IN_BROWSER)),
};
