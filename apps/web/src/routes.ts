import Gauge from '@lucide/svelte/icons/gauge';
import type { Route } from './shell/route.ts';

/** The first match wins. Menu entries appear in this order within their group. */
export const routes: Route[] = [
  {
    path: '/',
    load: () => import('./pages/fleet/FleetPage.svelte'),
    menu: { group: 'Monitor', label: 'Overview', icon: Gauge },
  },
];
