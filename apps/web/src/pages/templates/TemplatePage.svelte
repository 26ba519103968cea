<script lang="ts">
  import { api, resource, session, unwrap } from '../../lib/index.ts';
  import { Loaded, Page } from '../../ui/index.ts';
  import ApplyTemplate from './ApplyTemplate.svelte';
  import TemplateContents from './TemplateContents.svelte';

  let { id }: { id: string } = $props();

  const template = resource((signal) =>
    unwrap(api.GET('/api/v1/templates/{id}', { params: { path: { id } }, signal })),
  );
  const fleet = resource((signal) => unwrap(api.GET('/api/v1/fleet', { signal })));
</script>

<Page
  title={template.value?.name ?? 'Template'}
  description={template.value?.description}
  crumbs={[{ label: 'Templates', href: '/templates' }]}
>
  <Loaded resource={template}>
    {#snippet children(value)}
      <TemplateContents template={value} />
      {#if session.can('operate')}{#key value.id}<Loaded resource={fleet}>
            {#snippet children({ machines })}<ApplyTemplate template={value} fleet={machines} />{/snippet}
          </Loaded>{/key}{/if}
    {/snippet}
  </Loaded>
</Page>
