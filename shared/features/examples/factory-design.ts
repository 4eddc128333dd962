import type { Device } from '../../chip/device';
import { defaultIcb, icbAsProgrammed } from '../../chip/icb';
import { standInImage } from '../../chip/image/stand-in';
import { imageSectionsOf } from '../../chip/modes';

const FACTORY_DESIGN = 1;

/** Gives a blank device what a board from the shop has: a running design, the default ICB and an empty UFM. */
export function loadFactoryDesign(device: Device): void {
  const { geometry } = device.flash;
  imageSectionsOf(device.sections).forEach(({ start, length }, index) =>
    device.program(start, standInImage(length, FACTORY_DESIGN + index)),
  );
  device.program(0, icbAsProgrammed(geometry, defaultIcb(geometry, device.configuration.mode)));
  device.finishWriting();
  device.boot();
}
