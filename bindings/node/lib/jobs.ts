// Runs long operations beside the event loop, with progress and cancelling.

import { setTimeout as sleep } from "node:timers/promises";

import { NearwordError, call, wrongType } from "./errors.js";
import type { Job } from "./native.js";
import type { Watching } from "./types.js";

const MAX_PAUSE_MS = 25;

/** Waits while `isPending`. The pauses grow, so that a quick commit is noticed quickly. */
async function poll(isPending: () => boolean): Promise<void> {
  for (let pause = 1; isPending(); pause = Math.min(MAX_PAUSE_MS, pause + 0.25)) {
    await sleep(pause);
  }
}

export async function runBeside<T>(job: Job<T>, { onProgress, signal }: Watching = {}): Promise<T> {
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw wrongType("onProgress must be a function");
  }
  signal?.throwIfAborted();
  const reasons: unknown[] = [];
  const cancel = (reason: unknown): void => {
    reasons.push(reason);
    job.cancel();
  };
  const abort = (): void => cancel(signal?.reason);

  signal?.addEventListener("abort", abort);
  try {
    call(() => job.start());
    await poll(() => {
      const isRunning = job.isRunning();
      try {
        job.takeProgress().forEach((progress) => reasons.length > 0 || onProgress?.(progress));
      } catch (error) {
        cancel(error);
      }
      return isRunning;
    });
    return call(() => job.outcome());
  } catch (error) {
    const wasCancelled = error instanceof NearwordError && error.kind === "cancelled";
    throw wasCancelled && reasons.length > 0 ? reasons[0] : error;
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

/** For each file, what starts each asynchronous write that has not ended. The first is at work. */
const queues = new Map<unknown, Set<() => void>>();

/** Runs the writes to one file in the order of their calls. */
export async function inTurn<T>(
  file: unknown,
  signal: AbortSignal | undefined,
  write: () => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const queue = queues.get(file) ?? new Set();
  let wake = (): void => undefined;
  const woken = new Promise<void>((resolve) => (wake = () => resolve()));
  const wakeFirst = (): void => queue.values().next().value?.();
  signal?.addEventListener("abort", wake);
  queues.set(file, queue.add(wake));
  wakeFirst();
  try {
    await woken;
    signal?.throwIfAborted();
    return await write();
  } finally {
    signal?.removeEventListener("abort", wake);
    queue.delete(wake);
    wakeFirst();
    if (queue.size === 0) {
      queues.delete(file);
    }
  }
}

/** A synchronous write would overtake the others, or block the event loop that they wait for. */
export function ensureNoneQueued(file: unknown): void {
  if (queues.has(file)) {
    throw new NearwordError("busy", "an asynchronous write to the index is pending; await it first");
  }
}
