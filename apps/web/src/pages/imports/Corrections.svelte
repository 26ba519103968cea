<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { plant, type Schemas } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import {
    Button,
    Card,
    Checkbox,
    Fold,
    Form,
    NumberField,
    SelectField,
    TextField,
    type Option,
  } from '../../ui/index.ts';
  import { DATE_ORDERS, DECIMALS, DELIMITERS, LAYOUTS } from './wording.ts';

  type Options = Schemas['ReadOptions'];

  interface Props {
    detail: Schemas['ImportDetail'];
    /** Opens the form. */
    needed: boolean;
    unapplied: boolean;
    onapply: (changes: { assetId: string | null; options: Options }) => Promise<void>;
  }

  let { detail, needed, unapplied = $bindable(), onapply }: Props = $props();

  const ENCODINGS = [
    'utf-8',
    'utf-16le',
    'windows-1252',
    'windows-1250',
    'windows-1251',
    'windows-1253',
    'windows-1254',
    'windows-1255',
    'windows-1256',
    'windows-1257',
    'windows-874',
    'gbk',
    'big5',
    'shift_jis',
    'euc-jp',
    'euc-kr',
    'koi8-r',
    'cp850',
    'cp866',
    'macintosh',
  ];
  const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  const listId = $props.id();

  const listOf = (text: string): string[] =>
    text
      .split(';')
      .map((item) => item.trim())
      .filter(Boolean);

  // As text, so that a refresh that changes nothing leaves the user's edits alone.
  const saved = $derived(JSON.stringify({ assetId: detail.assetId, options: detail.options }));
  const form = $derived.by(() => {
    const { assetId, options } = JSON.parse(saved) as Pick<Props['detail'], 'assetId' | 'options'>;
    const fields = $state({
      assetId: assetId ?? undefined,
      options,
      tagBadValues: options.badValues?.filter(({ tag }) => tag !== undefined) ?? [],
      units: options.units ?? [],
      badValues:
        options.badValues?.flatMap(({ tag, value }) => (tag === undefined ? [value] : [])).join('; ') ?? '',
      goodQualities: options.goodQualities?.join('; ') ?? '',
      stateTags: options.stateTags?.join('; ') ?? '',
    });
    return { fields, atFirst: written(fields) };
  });
  const { fields } = $derived(form);

  function written(given: object): string {
    return JSON.stringify(given, (_key, value: unknown) =>
      value === '' || value === null || value === false ? undefined : value,
    );
  }

  $effect(() => {
    unapplied = written(fields) !== form.atFirst;
  });

  const columns = $derived(
    detail.reading?.files.find(({ summary }) => summary)?.summary?.format.columns ?? [],
  );
  const summaries = $derived(detail.reading?.files.flatMap(({ summary }) => summary ?? []) ?? []);
  const suggestions = $derived({
    machines: new Set(summaries.flatMap(({ machines }) => machines)),
    members: new Set(summaries.flatMap(({ format }) => format.members)),
    tags: new Set(detail.reading?.tags.slice(0, 1_000).map(({ name }) => name)),
    epochs: new Set(['1601', '1900', '1904', '1970', '2000']),
    zones: new Set(ZONES),
  });
  const found = (role: string): string | undefined => {
    const index = columns.findIndex((column) => column.role === role);
    return index < 0 ? undefined : `Now ${index + 1}${columns[index].name && `, “${columns[index].name}”`}.`;
  };

  function choices<Value extends string>(labels: Record<Value, string>): Option<Value | undefined>[] {
    const given = Object.entries<string>(labels).map(([value, label]) => ({ value: value as Value, label }));
    return [{ value: undefined, label: 'Work it out' }, ...given];
  }

  async function apply(): Promise<void> {
    const everywhere = listOf(fields.badValues).map((text) => {
      const value = Number(text.replace(',', '.').replace('−', '-'));
      if (!Number.isFinite(value))
        throw new Error(`Bad values: “${text}” is not a number. Part several with semicolons.`);
      return { value };
    });
    const lists = {
      badValues: [...everywhere, ...fields.tagBadValues],
      units: fields.units
        .map(({ tag, unit }) => ({ tag: tag.trim(), unit: unit.trim() }))
        .filter(({ tag, unit }) => tag && unit),
      goodQualities: listOf(fields.goodQualities),
      stateTags: listOf(fields.stateTags),
    };
    const filled = Object.entries(lists).map(([key, list]) => [key, list.length > 0 ? list : undefined]);
    const options = JSON.parse(written({ ...fields.options, ...Object.fromEntries(filled) })) as Options;
    await onapply({ assetId: fields.assetId ?? null, options });
    // What was typed may differ from what was saved only in its spelling.
    form.atFirst = written(fields);
    unapplied = false;
  }

  let open = $state(false);
  $effect(() => {
    if (needed) open = true;
  });
</script>

<Card>
  <Fold
    title="Corrections"
    hint="Machine, date order, zone, units, bad values and more, for all the files"
    bind:open
  >
    <Form submitLabel="Read again" onsubmit={apply}>
      <div class="fields">
        <AssetField label="Asset" none="None yet" bind:value={fields.assetId} />
        <TextField
          label="Only this machine"
          hint="Of several in one table or archive. Its tags lose its name."
          list="{listId}-machines"
          bind:value={fields.options.machine}
        />
        <SelectField
          label="Date order"
          options={choices(DATE_ORDERS)}
          bind:value={fields.options.dateOrder}
        />
        <TextField
          label="Time zone"
          hint="For times that state none."
          list="{listId}-zones"
          placeholder={plant.get(fields.assetId)?.timezone ?? 'UTC'}
          bind:value={fields.options.timezone}
        />
        <TextField
          label="Bad values"
          hint="Numbers that mean a dead sensor, in any tag."
          placeholder="-9999; 888.8"
          bind:value={fields.badValues}
        />
        <SelectField
          label="Encoding"
          options={choices(Object.fromEntries(ENCODINGS.map((name) => [name, name])))}
          bind:value={fields.options.encoding}
        />
        <SelectField label="Delimiter" options={choices(DELIMITERS)} bind:value={fields.options.delimiter} />
        <SelectField label="Decimal mark" options={choices(DECIMALS)} bind:value={fields.options.decimal} />
        <SelectField label="Layout" options={choices(LAYOUTS)} bind:value={fields.options.layout} />
        <NumberField
          label="Header line"
          hint="0 if there is none."
          min={0}
          step={1}
          bind:value={fields.options.headerLine}
        />
        <NumberField
          label="Time column"
          hint={found('time') ?? 'Counted from 1.'}
          min={1}
          step={1}
          bind:value={fields.options.timeColumn}
        />
        <NumberField
          label="Tag column"
          hint={found('tag') ?? 'Where a line is one sample.'}
          min={1}
          step={1}
          bind:value={fields.options.tagColumn}
        />
        <NumberField
          label="Value column"
          hint={(found('tag') && found('value')) ?? 'Where a line is one sample.'}
          min={1}
          step={1}
          bind:value={fields.options.valueColumn}
        />
        <NumberField
          label="Machine column"
          hint="The one that names each row's machine. 0 for none."
          min={0}
          step={1}
          bind:value={fields.options.machineColumn}
        />
        <TextField
          label="Epoch"
          hint="The year from which times in figures count."
          list="{listId}-epochs"
          bind:value={fields.options.epoch}
        />
        <TextField
          label="Archive member"
          hint="The one file or folder to read from a zip."
          list="{listId}-members"
          bind:value={fields.options.member}
        />
        <TextField
          label="Sheet"
          hint="A name or number. The first with readings by default."
          bind:value={fields.options.sheet}
        />
        <TextField
          label="Good qualities"
          hint="The codes that mean good."
          placeholder="192; Good"
          bind:value={fields.goodQualities}
        />
        <TextField
          label="State tags"
          hint="Tags whose words are states, not faults."
          placeholder="Mode; Coal type"
          bind:value={fields.stateTags}
        />
        <Checkbox
          label="Skip unreadable rows"
          hint="However many there are."
          bind:checked={fields.options.skipUnreadableRows}
        />
        <Checkbox
          label="Keep the last value"
          hint="However many rows repeat a time with other values."
          bind:checked={fields.options.keepLastValue}
        />
        <Checkbox
          label="Ignore the stated zone"
          hint="The one in the file's header or title."
          bind:checked={fields.options.ignoreStatedZone}
        />
      </div>
      {#each fields.units as declared, index (index)}
        <div class="row bottom">
          <TextField label="The values of" list="{listId}-tags" bind:value={declared.tag} />
          <TextField label="Are in" maxlength={50} bind:value={declared.unit} />
          <Button
            variant="quiet"
            icon={X}
            label="Remove this unit"
            onclick={() => fields.units.splice(index, 1)}
          />
        </div>
      {/each}
      <div>
        <Button small onclick={() => fields.units.push({ tag: '', unit: '' })}>Declare a unit</Button>
      </div>
      {#if fields.tagBadValues.length > 0}
        <div class="row">
          <span class="muted">Declared bad:</span>
          {#each fields.tagBadValues as { tag, value }, index (index)}
            <Button small icon={X} onclick={() => fields.tagBadValues.splice(index, 1)}>
              {value} in {tag}
            </Button>
          {/each}
        </div>
      {/if}
    </Form>
  </Fold>
  {#each Object.entries(suggestions) as [kind, values] (kind)}
    <datalist id="{listId}-{kind}">
      {#each values as value (value)}<option {value}></option>{/each}
    </datalist>
  {/each}
</Card>
