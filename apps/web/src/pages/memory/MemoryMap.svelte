<!-- The memory and the candidates on two axes. The table of rows does by keyboard all that the map does by pointer. -->
<script lang="ts">
  import { formatNumber, formatPercent, formatTime, router, type Schemas } from '../../lib/index.ts';
  import { SelectField } from '../../ui/index.ts';
  import { scaleOf } from './scale.ts';
  import { tagLabel } from '../../parts/index.ts';

  interface Props {
    memory: Schemas['MemoryMap'];
    candidates: Schemas['MemoryUpdateDetail']['candidates'];
    units: ReadonlyMap<string, string>;
    isChosen: (row: number) => boolean;
    ontoggle?: (row: number) => void;
  }

  type Placed = { values: number[]; point: number[] };

  let { memory, candidates, units, isChosen, ontoggle }: Props = $props();

  const HEIGHT = 400;
  const NARROW = 600;
  const MARGIN = { left: 64, right: 12, top: 8, bottom: 44 };
  let width = $state(600);

  const axes = $derived([
    ...memory.axes.map(({ share, loadings }, axis) => {
      const leader = loadings.reduce(
        (best, weight, tag) => (Math.abs(weight) > Math.abs(loadings[best]) ? tag : best),
        0,
      );
      return {
        value: `axis-${axis + 1}`,
        label: `Principal axis ${axis + 1}`,
        title: `Principal axis ${axis + 1}: ${formatPercent(share)} of the spread, led by ${tagLabel(memory.tags[leader])}`,
        of: ({ point }: Placed) => point[axis],
      };
    }),
    ...memory.tags.map((tag, column) => ({
      value: `tag-${tag}`,
      label: tagLabel(tag),
      title: units.get(tag) ? `${tagLabel(tag)} (${units.get(tag)})` : tagLabel(tag),
      of: ({ values }: Placed) => values[column],
    })),
  ]);
  const across = $derived(axes.find(({ value }) => value === router.get('x')) ?? axes[0]);
  const up = $derived(axes.find(({ value }) => value === router.get('y')) ?? axes[1]);
  const dropped = $derived(
    candidates.flatMap(({ replaces }, row) => (replaces && isChosen(row) ? [replaces] : [])),
  );
  const all = $derived<Placed[]>([
    ...memory.rows,
    ...candidates,
    ...candidates.flatMap(({ replaces }) => replaces ?? []),
  ]);
  const x = $derived(scaleOf(all.map(across.of), MARGIN.left, width - MARGIN.right));
  const y = $derived(scaleOf(all.map(up.of), HEIGHT - MARGIN.bottom, MARGIN.top));

  const SHAPES = {
    held: 'm-2.5,0a2.5,2.5 0 1 0 5,0a2.5,2.5 0 1 0 -5,0',
    learned: 'm-3,-3h6v6h-6z',
    added: 'm0,-5.5l5.5,5.5l-5.5,5.5l-5.5,-5.5z',
    left: 'm0,-5l5,5l-5,5l-5,-5z',
    dropped: 'm-4,-4l8,8m0,-8l-8,8',
  };
  type Shape = keyof typeof SHAPES;
  const mark = (row: Placed, shape: Shape): string =>
    `M${x.at(across.of(row)).toFixed(1)},${y.at(up.of(row)).toFixed(1)}${SHAPES[shape]}`;
  const marks = (rows: Placed[], shape: Shape): string => rows.map((row) => mark(row, shape)).join('');
  const key = $derived<[Shape, string, boolean][]>([
    ['held', 'In the memory', true],
    ['learned', 'Learned since training', memory.rows.some(({ learned }) => learned)],
    ['added', 'To add', candidates.length > 0],
    ['left', 'Left out', candidates.some((_, row) => !isChosen(row))],
    ['dropped', 'To drop', dropped.length > 0],
  ]);
</script>

<div class="stack tight">
  <div class="row spread bottom">
    <div class="row">
      <SelectField
        label="Across"
        options={axes}
        bind:value={() => across.value, (value) => router.set({ x: value })}
      />
      <SelectField
        label="Up"
        options={axes}
        bind:value={() => up.value, (value) => router.set({ y: value })}
      />
    </div>
    <ul class="plain-list row key">
      {#each key.filter(([, , isShown]) => isShown) as [shape, label] (shape)}
        <li>
          <svg width="14" height="14" aria-hidden="true"><path class={shape} d="M7,7{SHAPES[shape]}" /></svg>
          {label}
        </li>
      {/each}
    </ul>
  </div>
  <div bind:clientWidth={width}>
    <svg
      width="100%"
      height={HEIGHT}
      role="img"
      aria-label="Map of {memory.count} memory rows and {candidates.length} candidates"
    >
      {#each x.ticks as tick (tick)}
        <line x1={x.at(tick)} x2={x.at(tick)} y1={MARGIN.top} y2={HEIGHT - MARGIN.bottom} />
        <text x={x.at(tick)} y={HEIGHT - MARGIN.bottom + 16} text-anchor="middle">{formatNumber(tick)}</text>
      {/each}
      {#each y.ticks as tick (tick)}
        <line x1={MARGIN.left} x2={width - MARGIN.right} y1={y.at(tick)} y2={y.at(tick)} />
        <text x={MARGIN.left - 6} y={y.at(tick) + 4} text-anchor="end">{formatNumber(tick)}</text>
      {/each}
      <text x={(MARGIN.left + width) / 2} y={HEIGHT - 6} text-anchor="middle">
        {width < NARROW ? across.title.split(', led by')[0] : across.title}
      </text>
      <text transform="translate(12 {(HEIGHT - MARGIN.bottom) / 2}) rotate(-90)" text-anchor="middle">
        {up.title.split(', led by')[0]}
      </text>
      <path
        class="held"
        d={marks(
          memory.rows.filter(({ learned }) => !learned),
          'held',
        )}
      />
      <path
        class="learned"
        d={marks(
          memory.rows.filter(({ learned }) => learned),
          'learned',
        )}
      />
      <path class="dropped" d={marks(dropped, 'dropped')} />
      {#each candidates as candidate, row (row)}
        {@const shape = isChosen(row) ? 'added' : 'left'}
        <path
          class={shape}
          class:togglable={ontoggle}
          d={mark(candidate, shape)}
          role="presentation"
          onclick={() => ontoggle?.(row)}
        >
          <title>{formatTime(candidate.time)}</title>
        </path>
      {/each}
    </svg>
  </div>
</div>

<style>
  svg {
    display: block;
  }

  line {
    stroke: var(--chart-grid);
  }

  text {
    fill: var(--muted);
    font-size: 0.75rem;
  }

  .key {
    gap: 14px;
    font-size: 0.8rem;
  }

  .key li {
    display: flex;
    align-items: center;
    gap: 4px;
  }

  .held {
    fill: var(--muted);
    opacity: 0.5;
  }

  .learned {
    fill: var(--text);
  }

  .added {
    fill: var(--accent);
    stroke: var(--surface);
  }

  .left {
    fill: var(--surface);
    stroke: var(--accent);
  }

  .dropped {
    stroke: var(--warning);
    stroke-width: 1.5;
  }

  .togglable {
    cursor: pointer;
  }
</style>
