/** Why a call failed. An argument of the wrong type gives a `TypeError` instead. */
export class NearwordError extends Error {
  override name = "NearwordError";

  /** @param kind The cause, such as "not_found", "closed" or "corrupt". */
  constructor(
    readonly kind: string,
    message: string,
  ) {
    super(message);
  }
}

/** @internal */
export function wrongType(message: string): TypeError {
  return Object.assign(new TypeError(message), { kind: "wrong_type" });
}

/**
 * The addon gives the kind as the `code` of a plain error. Node's own codes are in capitals.
 * @internal
 */
export function translate(error: unknown): unknown {
  const { code, message } = Object(error) as { code?: unknown; message: string };
  if (typeof code !== "string" || !/^[a-z_]+$/.test(code)) {
    return error;
  }
  return code === "wrong_type" ? wrongType(message) : new NearwordError(code, message);
}

/** @internal */
export function call<T>(intoAddon: () => T): T {
  try {
    return intoAddon();
  } catch (error) {
    throw translate(error);
  }
}
