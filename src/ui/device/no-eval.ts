// Import this before any schema is made. Otherwise zod probes for eval, which a strict content security policy reports.
import { config } from "zod/mini";

config({ jitless: true });
