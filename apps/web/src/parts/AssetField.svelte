<script lang="ts">
  import { plant, type Schemas } from '../lib/index.ts';
  import { SelectField, type FieldProps } from '../ui/index.ts';

  interface Props extends FieldProps {
    value: string | undefined;
    kinds?: Schemas['Asset']['kind'][];
    /** Names the choice of no asset, such as "Whole plant". Without it, one must be chosen. */
    none?: string;
    onchange?: (id: string | undefined) => void;
  }

  let { value = $bindable(), kinds, none, ...rest }: Props = $props();

  const options = $derived([
    ...(none ? [{ value: undefined, label: none }] : []),
    ...plant.assets
      .filter(({ kind }) => kinds?.includes(kind) ?? true)
      .map(({ id }) => ({ value: id, label: plant.pathOf(id) })),
  ]);
</script>

<SelectField {...rest} {options} required={!none} bind:value />
