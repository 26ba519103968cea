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
  const zoneList = $props.id();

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
    hint="Date order, zone, encoding, bad values and more, for all the files"
    bind:open
  >
    <Form submitLabel="Read again" onsubmit={apply}>
      <div class="fields">
        <AssetField label="Asset" none="None yet" bind:value={fields.assetId} />
        <SelectField
          label="Date order"
          options={choices(DATE_ORDERS)}
          bind:value={fields.options.dateOrder}
        />
        <TextField
          label="Time zone"
          hint="For times that state none."
          list={zoneList}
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
        <TextField
          label="Sheet"
          hint="A name or number. The first by default."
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
  <datalist id={zoneList}>
    {#each ZONES as zone, index (index)}<option value={zone}></option>{/each}
  </datalist>
</Card>
