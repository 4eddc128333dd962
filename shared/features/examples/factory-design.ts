import { boot, finishImage } from '../../chip/boot';
import { sectionsOfDevice, type Device } from '../../chip/device';
import { defaultIcb, icbAsProgrammed } from '../../chip/icb';
import { standInImage } from '../../chip/image/stand-in';
import { isImageName } from '../../chip/modes';

const FACTORY_DESIGN = 1;

/** Gives a blank device what a board from the shop has: a running design, the default ICB and an empty UFM. */
export function loadFactoryDesign(device: Device): void {
  const { flash, configuration } = device;
  sectionsOfDevice(device).forEach(({ name, start, length }, index) => {
    if (!isImageName(name)) return;
    flash.program(start, standInImage(length, FACTORY_DESIGN + index));
    finishImage(device, name);
  });
  flash.program(0, icbAsProgrammed(flash.geometry, defaultIcb(flash.geometry, configuration.mode)));
  configuration.usercode = FACTORY_DESIGN;
  boot(device);
}
