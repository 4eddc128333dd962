// Preloaded. Reports the process's peak memory, in KiB, as it ends.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
