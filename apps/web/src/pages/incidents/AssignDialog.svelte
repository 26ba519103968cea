<!-- Assigns incidents. For a single one it also takes the work order. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { api, resource, unwrap } from '../../lib/index.ts';
  import { Dialog, ErrorNotice, SelectField, TextField } from '../../ui/index.ts';
  import { nameOf, review, type StepDialogProps } from './review.ts';

  let { incidents, ondone, onclose }: StepDialogProps = $props();

  const subjects = untrack(() => incidents);
  const [first] = subjects;
  const params = { path: { id: first.id } };
  const people = resource((signal) =>
    unwrap(api.GET('/api/v1/incidents/{id}/assignees', { params, signal })),
  );

  let assigneeId = $state(first.assigneeId);
  let workOrder = $state(first.workOrder);

  async function submit(): Promise<void> {
    if (subjects.length > 1) return review(subjects, { action: 'assign', assigneeId }, ondone);
    // Only what was changed here is sent, so that what someone else has changed meanwhile stays.
    const body = {
      revision: first.revision,
      ...(assigneeId !== first.assigneeId && { assigneeId }),
      ...(workOrder !== first.workOrder && { workOrder }),
    };
    await unwrap(api.PATCH('/api/v1/incidents/{id}', { params, body })).finally(ondone);
  }
</script>

<Dialog title="Assign {nameOf(subjects)}" onsubmit={submit} {onclose}>
  <ErrorNotice error={people.error} retry={people.reload} />
  <SelectField
    label="Assigned to"
    options={[
      { value: null, label: 'Nobody' },
      ...(people.value?.items ?? []).map(({ id, username }) => ({ value: id, label: username })),
    ]}
    bind:value={assigneeId}
  />
  {#if subjects.length === 1}
    <TextField
      label="Work order"
      hint="Its number in your maintenance system."
      maxlength={200}
      bind:value={workOrder}
    />
  {/if}
</Dialog>
