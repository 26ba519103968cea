import { proposeSetup, type SetupInput, type SetupProposals } from '@prodrome/engine';
import { defineTask } from '../../platform/compute/task.ts';

export default defineTask<SetupInput, SetupProposals>(import.meta.url, proposeSetup);
