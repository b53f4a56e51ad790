// Loaded into a measured process: writes its peak resident memory, in kB, to descriptor 3 as it exits.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
