<!-- Finds one among many choices by typing. -->
<script lang="ts" generics="Value">
  import { matching } from '../lib/index.ts';
  import type { Option } from './types.ts';

  interface Props {
    id: string;
    options: readonly Option<Value>[];
    onchoose: (option: Option<Value>) => void;
    /** `byKey` says that the focus has not gone elsewhere. */
    onclose: (byKey: boolean) => void;
  }

  let { id, options, onchoose, onclose }: Props = $props();

  const MOST_SHOWN = 100;

  let text = $state('');
  let active = $state(0);
  const matches = $derived(matching(options, text, ({ label }) => [label]));
  const shown = $derived(matches.slice(0, MOST_SHOWN));

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown') active = Math.min(active + 1, shown.length - 1);
    else if (event.key === 'ArrowUp') active = Math.max(active - 1, 0);
    else if (event.key === 'Escape') onclose(true);
    else if (event.key !== 'Enter') return;
    else if (shown[active]) onchoose(shown[active]);
    // Enter would submit the form, and Escape would close the dialog.
    event.preventDefault();
  }
</script>

<input
  {id}
  class="grow"
  role="combobox"
  autocomplete="off"
  placeholder="Type to search"
  aria-autocomplete="list"
  aria-expanded={shown.length > 0}
  aria-controls="{id}-list"
  aria-activedescendant={shown[active] && `${id}-${active}`}
  bind:value={() => text, (next) => ([text, active] = [next, 0])}
  {onkeydown}
  onblur={() => onclose(false)}
  {@attach (node) => node.focus()}
/>
<!-- The input keeps the focus, and takes the keys. -->
<div class="popup" role="presentation" onmousedown={(event) => event.preventDefault()}>
  <ul id="{id}-list" class="plain-list" role="listbox" aria-label="Matches" hidden={shown.length === 0}>
    {#each shown as option, index (index)}
      <!-- svelte-ignore a11y_click_events_have_key_events -->
      <li
        id="{id}-{index}"
        role="option"
        aria-selected={index === active}
        onclick={() => onchoose(option)}
        {@attach (node) => void (index === active && node.scrollIntoView({ block: 'nearest' }))}
      >
        {option.label}
      </li>
    {/each}
  </ul>
  <p class="muted" role="status" hidden={shown.length === matches.length && shown.length > 0}>
    {shown.length > 0 ? `Type more to see the other ${matches.length - shown.length}.` : 'Nothing matches.'}
  </p>
</div>

<style>
  .popup {
    position: absolute;
    inset: calc(100% + 2px) 0 auto;
    z-index: 10;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  ul {
    max-height: 240px;
    margin: 0;
    overflow-y: auto;
  }

  li,
  p {
    padding: 6px 10px;
    overflow-wrap: anywhere;
  }

  li:hover,
  [aria-selected='true'] {
    background: var(--accent-soft);
    cursor: pointer;
  }
</style>
