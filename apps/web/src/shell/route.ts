import type { Component } from 'svelte';
import type { Permission } from '../lib/index.ts';
import type { Icon } from '../ui/index.ts';

export const MENU_GROUPS = ['Monitor', 'Models', 'Data', 'Administer'] as const;

export interface Route {
  /** Such as `/models/:id`. The page gets each parameter as a prop. */
  path: string;
  load: () => Promise<{ default: Component<never> }>;
  /** Without it the page is not in the menu, and says why it cannot be opened. */
  permission?: Permission;
  /** The menu entry to mark, where the path does not begin with its own. */
  under?: string;
  menu?: { group: (typeof MENU_GROUPS)[number]; label: string; icon: Icon; badge?: Component };
}
