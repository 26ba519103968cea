import FileUp from '@lucide/svelte/icons/file-up';
import Gauge from '@lucide/svelte/icons/gauge';
import type { Route } from './shell/route.ts';

/** The first match wins. Menu entries appear in this order within their group. */
export const routes: Route[] = [
  {
    path: '/',
    load: () => import('./pages/fleet/FleetPage.svelte'),
    menu: { group: 'Monitor', label: 'Overview', icon: Gauge },
  },
  {
    path: '/imports',
    load: () => import('./pages/imports/ImportsPage.svelte'),
    menu: { group: 'Data', label: 'Imports', icon: FileUp },
  },
  { path: '/imports/:id', load: () => import('./pages/imports/ImportPage.svelte') },
];
