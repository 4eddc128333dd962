import { execFileSync } from 'node:child_process';
import { median, type Figure } from './measure';

// A child of this large process would inherit its peak memory and pay for copying it, so a small one does the starting.
const RELAY = `
  const { spawnSync } = require('node:child_process');
  const results = JSON.parse(process.argv[1]).map(([command, ...args]) => {
    const start = performance.now();
    const { status, stderr } = spawnSync(command, args, { stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8' });
    if (status !== 0) throw new Error(command + ': ' + stderr);
    return { ms: performance.now() - start, stderr };
  });
  console.log(JSON.stringify(results));`;

function runAll(commands: string[][]): { ms: number; stderr: string }[] {
  // Extra certificates slow every Node's start, which would flatter a ratio against an empty one.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  return JSON.parse(
    execFileSync(process.execPath, ['-e', RELAY, JSON.stringify(commands)], { encoding: 'utf8', env }),
  );
}

/** Each round lists the commands that take turns. Returns the median milliseconds of each. */
export function timeProcesses(rounds: string[][][]) {
  const results = runAll(rounds.flat());
  return rounds[0].map((_, turn) =>
    median(results.filter((_, index) => index % rounds[0].length === turn).map(({ ms }) => ms)),
  );
}

export function peakMemory(what: string, nodeArguments: string[], target: number): Figure {
  const probe = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const [{ stderr }] = runAll([[process.execPath, '--import', probe, ...nodeArguments]]);
  return {
    what,
    value: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6,
    unit: 'MB',
    target,
    detail: '',
  };
}
