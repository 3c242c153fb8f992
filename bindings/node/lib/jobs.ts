// Runs long operations in Node's pool, with progress and cancelling.

import { translate, wrongType } from "./errors.js";
import type { Job } from "./native.js";
import type { Watching } from "./types.js";

const PROGRESS_INTERVAL_MS = 30;

const running = new Set<Job<unknown>>();

// Node waits for its pool before it exits.
function cancelAll(): void {
  running.forEach((job) => job.cancel());
}

export async function runInPool<T>(job: Job<T>, { onProgress, signal }: Watching = {}): Promise<T> {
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
  const report = (): void => {
    try {
      job.takeProgress().forEach((progress) => reasons.length > 0 || onProgress?.(progress));
    } catch (error) {
      cancel(error);
    }
  };

  signal?.addEventListener("abort", abort);
  const timer = onProgress && setInterval(report, PROGRESS_INTERVAL_MS);
  if (running.add(job).size === 1) {
    process.on("exit", cancelAll);
  }
  try {
    const outcome = await job.start();
    report();
    return outcome;
  } catch (error) {
    const wasCancelled = (error as { code?: unknown }).code === "cancelled";
    throw wasCancelled && reasons.length > 0 ? reasons[0] : translate(error);
  } finally {
    clearInterval(timer);
    signal?.removeEventListener("abort", abort);
    running.delete(job);
    if (running.size === 0) {
      process.off("exit", cancelAll);
    }
  }
}

const lastWrites = new Map<unknown, Promise<unknown>>();

/**
 * Runs the writes to one file in the order of their calls. Were they all to wait in the pool, they
 * could fill it, and keep out the commit that they are waiting for.
 */
export function inTurn<T>(file: unknown, write: () => Promise<T>): Promise<T> {
  const outcome = (lastWrites.get(file) ?? Promise.resolve()).then(write);
  const forget = (): unknown => lastWrites.get(file) === settled && lastWrites.delete(file);
  const settled: Promise<unknown> = outcome.then(forget, forget);
  lastWrites.set(file, settled);
  return outcome;
}
