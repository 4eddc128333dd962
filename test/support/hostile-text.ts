/** Names that would be markup, code, a formula or a path if they were taken for more than text. */
export const HOSTILE_NAMES = [
  '<img src=x onerror="throw 1"></td>&amp;',
  '=HYPERLINK("x"),"y"',
  "@'); DROP TABLE entries; --",
  '../..\\up/C:*?',
  '*/ $end ${1} %s $& !',
];

export const HOSTILE_NOTES = '<script>throw 1</script>\r\n=1+1\t\u001b[2J\u0007';
