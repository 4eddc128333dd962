/** How to switch each fault of the bench on. Its advice is followed on the command line and in the window. */
export const FAULTS = {
  'no-cable': ['on'],
  'cable-busy': ['on'],
  'no-permission': ['on'],
  'broken-chain': ['on'],
  'no-power': ['on'],
  // Below the fixed clock of a USB-Blaster, and not one that a USB-Blaster II offers.
  noise: ['2MHz'],
  'power-loss': ['40%'],
  'worn-page': ['board'],
};
