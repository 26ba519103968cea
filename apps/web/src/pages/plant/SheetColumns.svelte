<script lang="ts">
  import { FileColumns } from '../../parts/index.ts';

  const COLUMNS = [
    ['Asset path', 'Riverside / Unit 1 / Feed pump A', 'From the site down. The only one that is needed.'],
    ['Type', 'pump', 'Templates and the fault library go by it.'],
    ['Criticality', 'high', 'High, medium or low; or A, B or C.'],
    ['Time zone', 'Europe/Berlin', 'Of the site. UTC unless given.'],
    ['Tag', '10LAC11CT001', 'As your historian names it.'],
    ['Signal', 'Bearing temperature', "What it measures. Each template's page lists its signals."],
    ['Unit', '°C', 'Of its values and limits.'],
    ['Low limit, High limit', '90', 'Passing one opens an incident.'],
  ];
</script>

<FileColumns
  label="Columns of a plant sheet"
  description="In any order. An empty cell changes nothing. Export the plant for a file to start from."
  items={COLUMNS}
/>
