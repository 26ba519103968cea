<script lang="ts">
  import { FileColumns } from '../../parts/index.ts';

  const COLUMNS = [
    ['Machine', 'Unit 1 / Feed pump A', 'Its name, with enough of its path to tell it from others.'],
    ['Time', '2024-03-14 08:30', 'When it failed, or the work began.'],
    ['Kind', 'failure', 'Or repair. Models are tested on the failures.'],
    ['First signs', '2024-03-02', 'If empty, the 14 days before a failure count as not healthy.'],
    ['Back in service', '2024-03-16 12:00', 'If empty, a day later.'],
    ['Description', 'Bearing seized', 'What happened.'],
  ];
</script>

<FileColumns
  label="Columns of a failure log"
  description="The machine and the time are enough. A label file of Lookout for Equipment is read as it is."
  items={COLUMNS}
/>
