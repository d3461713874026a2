/** A failure with a stable `code` for programs, and a `detail` that tells people the cause and the remedy. */
export class SketchstackError extends Error {
  override readonly name: string = "SketchstackError";
  /** The HTTP status that the service answers with. */
  readonly status: number;
  readonly code: string;
  readonly detail: string;

  constructor(status: number, code: string, detail: string, options?: ErrorOptions) {
    super(detail, options);
    this.status = status;
    this.code = code;
    this.detail = detail;
  }
}

const withStatus =
  (status: number) =>
  (code: string, detail: string): SketchstackError =>
    new SketchstackError(status, code, detail);

/** The input is broken. */
export const malformed = withStatus(400);
/** The input is past one of the limits. */
export const overLimit = withStatus(413);
/** The input is in a format that is not read. */
export const unsupported = withStatus(415);
/** The input was understood, but nothing can be made of it. */
export const unbuildable = withStatus(422);
/** The input is fine, but the work could not be done just now. */
export const unavailable = withStatus(503);

/** The result of some work, or nothing if it throws. For input whose faults need no explanation. */
export function orUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
