import { STATE, STATE_NAMES, nextState, type StateName } from '@shared/routes/jtag/states';

export const BOX = { width: 86, height: 19 };

interface Node {
  title: string;
  x: number;
  y: number;
}

interface Route {
  path: string;
  label: [x: number, y: number];
}

const [HALF_WIDTH, HALF_HEIGHT] = [BOX.width / 2, BOX.height / 2];
const COLUMN_STEPS = ['Select', 'Capture', 'Shift', 'Exit1', 'Pause', 'Exit2', 'Update'];
const rowY = (row: number): number => 66 + row * 36;
const BOTTOM = rowY(6) + HALF_HEIGHT;

function column(register: string, x: number): Node[] {
  return COLUMN_STEPS.map((step, row) => ({ title: `${step}-${register}`, x, y: rowY(row) }));
}

/** By `TapState`, laid out as the standard draws them. */
export const NODES: Node[] = [
  { title: 'Test-Logic-Reset', x: 48, y: 26 },
  { title: 'Run-Test/Idle', x: 48, y: rowY(0) },
  ...column('DR', 152),
  ...column('IR', 272),
];

function routeOf(fromName: StateName, toName: StateName): Route {
  const [from, to] = [NODES[STATE[fromName]], NODES[STATE[toName]]];
  const { x, y } = from;
  const [left, right, top, bottom] = [x - HALF_WIDTH, x + HALF_WIDTH, y - HALF_HEIGHT, y + HALF_HEIGHT];
  if (from === to) return { path: `M${x - 33} ${top}c-3 -14 17 -14 14 0`, label: [x - 13, top - 7] };
  if (toName === 'RESET')
    return { path: `M${x} ${top}V${to.y}H${to.x + HALF_WIDTH}`, label: [x + 7, top - 8] };
  if (fromName.endsWith('UPDATE') && toName === 'IDLE')
    return {
      path: `M${x - 15} ${bottom}V${BOTTOM + 22}H${to.x}V${to.y + HALF_HEIGHT}`,
      label: [x - 22, bottom + 6],
    };
  if (fromName.endsWith('UPDATE'))
    return {
      path: `M${x + 15} ${bottom}V${BOTTOM + 13}H86V${to.y + 22}L${to.x - HALF_WIDTH} ${to.y + 7}`,
      label: [x + 22, bottom + 6],
    };
  if (to.y === y) return { path: `M${right} ${y}H${to.x - HALF_WIDTH}`, label: [right + 7, y - 7] };
  if (to.y < y) return { path: `M${left} ${y}h-13V${to.y}h13`, label: [left - 6, y - 7] };
  if (to.y - y <= 40) return { path: `M${x} ${bottom}V${to.y - HALF_HEIGHT}`, label: [x + 8, bottom + 7] };
  return { path: `M${right} ${y + 4}h13V${to.y - 4}h-13`, label: [right + 6, y + 11] };
}

export const EDGES = STATE_NAMES.flatMap((from, state) =>
  [0, 1].map((tms) => ({ from, tms, ...routeOf(from, STATE_NAMES[nextState(state, tms)]) })),
);
