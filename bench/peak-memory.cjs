// This goes past `process.stderr`, which is silenced while a Tab is answered.
const { writeSync } = require("node:fs");

process.on("exit", () => writeSync(2, String(process.resourceUsage().maxRSS)));
