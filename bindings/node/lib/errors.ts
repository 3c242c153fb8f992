/** Why a call failed. An argument of the wrong type gives a `TypeError` instead. */
export class NearwordError extends Error {
  override name = "NearwordError";

  /**
   * @param kind The cause, such as "not_found", "closed" or "corrupt".
   * @param osCode The operating system's number for it, if it gave one.
   */
  constructor(
    readonly kind: string,
    message: string,
    readonly osCode?: number,
  ) {
    super(message);
  }
}

/** @internal */
export function wrongType(message: string): TypeError {
  return Object.assign(new TypeError(message), { kind: "wrong_type" });
}

/**
 * The addon gives a plain error with a `code` such as "closed" or "io 28". Node's own are in capitals.
 */
function translate(error: unknown): unknown {
  const { code, message } = Object(error) as { code?: unknown; message: string };
  const [, kind, number] = /^([a-z_]+)(?: (-?\d+))?$/.exec(typeof code === "string" ? code : "") ?? [];
  if (kind === undefined) {
    return error;
  }
  const osCode = number === undefined ? undefined : Number(number);
  return kind === "wrong_type" ? wrongType(message) : new NearwordError(kind, message, osCode);
}

/** @internal */
export function call<T>(intoAddon: () => T): T {
  try {
    return intoAddon();
  } catch (error) {
    throw translate(error);
  }
}
