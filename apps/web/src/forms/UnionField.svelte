<script lang="ts">
  import { humanize, SelectField } from '../ui/index.ts';
  import { getField, type SchemaFieldProps } from './field-props.ts';
  import Fieldset from './Fieldset.svelte';
  import { asObject, branchesOf, constantsOf, fitsBranch, type JsonSchema } from './json-schema.ts';
  import ObjectFields from './ObjectFields.svelte';

  let { schema, label, value, fallback, required, tags, onchange }: SchemaFieldProps = $props();

  const Field = getField();

  const TYPE_NAMES: Record<string, string> = {
    number: 'A number',
    integer: 'A number',
    string: 'Text',
    array: 'A list',
  };

  const branches = $derived(branchesOf(schema));
  // A branch that has just been picked has no value yet to be known by.
  let picked = $state<number>();
  const index = $derived(picked ?? branches.findIndex((branch) => fitsBranch(branch, value ?? fallback)));
  const branch: JsonSchema | undefined = $derived(branches[index]);

  function nameOf(one: JsonSchema): string {
    const words = one.enum ?? Object.values(constantsOf(one));
    return (
      one.title ??
      (words.length > 0 ? humanize(words.join(' or ')) : (TYPE_NAMES[String(one.type)] ?? 'Custom'))
    );
  }

  const options = $derived([
    ...(required || fallback !== undefined ? [] : [{ value: -1, label: 'Not set' }]),
    ...branches.map((one, position) => ({ value: position, label: nameOf(one) })),
  ]);

  function pick(next: number): void {
    picked = next;
    const one: JsonSchema | undefined = branches[next];
    onchange(one?.properties ? constantsOf(one) : one?.enum?.[0]);
  }
</script>

<Fieldset {label} hint={schema.description}>
  <div class="fields">
    <SelectField label="Kind of {label}" hideLabel {required} {options} value={index} onchange={pick} />
  </div>
  {#if branch?.properties}
    <ObjectFields schema={branch} {tags} bind:value={() => asObject(value ?? fallback), onchange} />
  {:else if branch && branch.enum?.length !== 1}
    <div class="fields">
      <Field
        schema={{ widget: schema.widget, ...branch }}
        label={branch.title ?? label}
        value={value ?? (fitsBranch(branch, fallback) ? fallback : undefined)}
        required
        {tags}
        onchange={(next) => ((picked = index), onchange(next))}
      />
    </div>
  {/if}
</Fieldset>
