export {
  CONTEXT_KINDS,
  LEAVE_OUT_CAUSES,
  type ContextProposal,
  type HealthyProposal,
  type LeaveOutProposal,
  type RunningProposal,
  type SetupProposals,
} from './proposals.ts';
export { proposeSetup, type SetupInput } from './propose-setup.ts';
