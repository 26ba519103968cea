<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';

  interface Props {
    label: string;
    hint?: string;
    accept?: string;
    multiple?: boolean;
    onfiles: (files: File[]) => void;
  }

  let { label, hint, accept, multiple = false, onfiles }: Props = $props();
  let over = $state(false);

  function take(input: HTMLInputElement): void {
    const files = [...(input.files ?? [])];
    // Lets the same file be chosen again.
    input.value = '';
    if (files.length > 0) onfiles(files);
  }
</script>

<label class:over>
  <Upload size={22} />
  <strong>{label}</strong>
  {#if hint}<span class="muted">{hint}</span>{/if}
  <input
    type="file"
    {accept}
    {multiple}
    onchange={(event) => take(event.currentTarget)}
    ondragenter={() => (over = true)}
    ondragleave={() => (over = false)}
    ondrop={() => (over = false)}
  />
</label>

<style>
  label {
    position: relative;
    display: grid;
    justify-items: center;
    gap: 4px;
    padding: 32px 16px;
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
    text-align: center;
  }

  label:hover,
  label:focus-within,
  .over {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
