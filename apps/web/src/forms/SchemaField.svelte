<script lang="ts">
  import {
    Checkbox,
    CheckList,
    DurationField,
    humanize,
    NumberField,
    SelectField,
    TextField,
    type Option,
  } from '../ui/index.ts';
  import type { SchemaFieldProps } from './field-props.ts';
  import GroupField from './GroupField.svelte';
  import { kindOf, simplify } from './json-schema.ts';
  import JsonField from './JsonField.svelte';
  import ListField from './ListField.svelte';
  import RecordField from './RecordField.svelte';
  import UnionField from './UnionField.svelte';
  import { tagOption } from '../parts/tag-labels.ts';

  let props: SchemaFieldProps = $props();

  const { label, value, fallback, tags, onchange } = $derived(props);
  const schema = $derived(simplify(props.schema));
  const kind = $derived(kindOf(schema));
  const hint = $derived(schema.description);
  const hasDefault = $derived(fallback !== undefined && fallback !== null);
  const required = $derived(props.required && !hasDefault);
  const placeholder = $derived(hasDefault ? String(fallback) : undefined);
  const Composite = $derived(
    { group: GroupField, list: ListField, record: RecordField, union: UnionField }[kind as string] ??
      JsonField,
  );

  /** A choice that the description spells in capitals is an abbreviation. */
  const nameOf = (choice: string): string =>
    hint?.split(/\W+/).includes(choice.toUpperCase()) ? choice.toUpperCase() : humanize(choice);

  const optionsOf = <T,>(values: readonly T[] | undefined): Option<T | string>[] =>
    values?.map((one) => ({ value: one, label: nameOf(String(one)) })) ?? tags.map(tagOption);

  const notSet = $derived(required || hasDefault ? [] : [{ value: undefined, label: 'Not set' }]);
  const asNumber = (one: unknown): number | undefined => (typeof one === 'number' ? one : undefined);
  const asStrings = (one: unknown): string[] => (Array.isArray(one) ? one.map(String) : []);
</script>

{#if kind === 'choice' || kind === 'tag'}
  <SelectField
    {label}
    {hint}
    {required}
    options={[
      ...notSet,
      ...optionsOf(schema.enum).map(({ value: choice, label: name }) => ({
        value: choice,
        label: schema.choiceNames?.[String(choice)] ?? name,
      })),
    ]}
    value={value ?? fallback ?? undefined}
    {onchange}
  />
{:else if kind === 'boolean'}
  <Checkbox {label} {hint} bind:checked={() => Boolean(value ?? fallback), onchange} />
{:else if kind === 'duration'}
  <DurationField
    {label}
    {hint}
    {required}
    fallback={asNumber(fallback)}
    bind:value={() => asNumber(value), onchange}
  />
{:else if kind === 'number'}
  <NumberField
    {label}
    {hint}
    {required}
    {placeholder}
    min={schema.minimum ?? schema.exclusiveMinimum}
    max={schema.maximum ?? schema.exclusiveMaximum}
    step={schema.type === 'integer' ? 1 : 'any'}
    bind:value={() => asNumber(value), onchange}
  />
{:else if kind === 'text'}
  <TextField
    {label}
    {hint}
    {required}
    {placeholder}
    type={schema.format === 'password' ? 'password' : 'text'}
    maxlength={schema.maxLength}
    bind:value={() => String(value ?? ''), (text) => onchange(text || undefined)}
  />
{:else if kind === 'choices'}
  <div class="wide">
    <CheckList
      {label}
      {hint}
      options={optionsOf(simplify(schema.items ?? {}).enum?.map(String))}
      bind:value={
        () => asStrings(value ?? fallback),
        (next) => onchange(next.length > 0 || hasDefault ? next : undefined)
      }
    />
  </div>
{:else}
  <Composite {...props} {schema} />
{/if}
