const FAMILIES: [prefix: RegExp, description: string][] = [
  [/^10M/, 'a MAX 10'],
  [/^EPC[SQ]/, 'a serial configuration flash'],
  [/^EPC\d/, 'a configuration device'],
  [/^(CFI|QSPI|MT2\d|MX\d|S25|N25)/, 'an external flash'],
  [/^EPM(240|570|1270|2210)/, 'a MAX II'],
  [/^EPM3/, 'a MAX 3000'],
  [/^EPM7/, 'a MAX 7000'],
  [/^5M/, 'a MAX V'],
  [/^10C[LX]/, 'a Cyclone 10'],
  [/^10A[XST]/, 'an Arria 10'],
  [/^5C/, 'a Cyclone V'],
  [/^EP4C/, 'a Cyclone IV'],
  [/^EP3C/, 'a Cyclone III'],
  [/^EP2C/, 'a Cyclone II'],
  [/^EP1C/, 'a Cyclone'],
];

/** `EPM240T100C5, a MAX II`: the device that a file is for, with its family where that is known. */
export function describeTarget(partName: string | undefined): string {
  if (!partName) return 'a device that it does not name';
  const family = FAMILIES.find(([prefix]) => prefix.test(partName))?.[1];
  return partName.slice(0, 40) + (family ? `, ${family}` : '');
}
