export { applyMemoryUpdate } from './apply.ts';
export { proposeMemoryUpdate, type ProposalInput } from './propose.ts';
export { memorySettingsSchema, type MemorySettings } from './settings.ts';
export type {
  AcceptedRow,
  MemoryEffect,
  MemoryMap,
  MemoryProposal,
  MemoryRow,
  ProposedRow,
} from './types.ts';
export { viewMemory } from './view.ts';
export { measureLevels, seeRunning, shiftLevels, type Level, type RunningSeen } from './levels.ts';
