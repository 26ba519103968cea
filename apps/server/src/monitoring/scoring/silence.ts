const SILENT_MS = 15 * 60_000;
const SILENT_INTERVALS = 5;

/** Whether the newest scored row is too old to say how the machine is now. */
export const isSilent = (latest: { time: string } | null, intervalMs: number, now: number): boolean =>
  !latest || now - Date.parse(latest.time) > Math.max(SILENT_MS, SILENT_INTERVALS * intervalMs);
