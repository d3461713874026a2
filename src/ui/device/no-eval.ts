// Imported before any schema is made. Otherwise zod tries whether it may eval, which a strict security policy reports.
import { config } from "zod/mini";

config({ jitless: true });
