interface Board {
  name: string;
  part: string;
}

export const BOARDS: readonly Board[] = [
  { name: '10M08 Evaluation Kit', part: '10M08SAE144C8G' },
  { name: 'DE10-Lite', part: '10M50DAF484C7G' },
  { name: 'MAX1000', part: '10M08SAU169C8G' },
  { name: 'MAX1000 (10M16)', part: '10M16SAU169C8G' },
  { name: 'DECA', part: '10M50DAF484C6GES' },
  { name: 'MAX 10 Development Kit', part: '10M50DAF484I6G' },
  { name: 'BeMicro MAX 10', part: '10M08DAF484C8GES' },
  { name: 'STEP-MAX10', part: '10M02SCM153' },
];

/** The board that a new library starts with, and that the example files are made for. */
export const STARTER_BOARD = BOARDS[0];
