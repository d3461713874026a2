// Runs wrangler with its calls home switched off, so that serving needs no account and no network.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const DEFAULTS = {
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: "true",
  // Printing the banner checks for a newer wrangler.
  WRANGLER_HIDE_BANNER: "true",
  // These trace every request and sub-request into a local database.
  X_LOCAL_EXPLORER: "false",
  X_LOCAL_OBSERVABILITY: "false",
};

const command = fileURLToPath(new URL("bin/wrangler.js", import.meta.resolve("wrangler/package.json")));
const wrangler = spawn(process.execPath, [command, ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...DEFAULTS, ...process.env },
});

for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => wrangler.kill(signal));
wrangler.on("exit", (code) => process.exit(code ?? 1));
