import Bell from '@lucide/svelte/icons/bell';
import Braces from '@lucide/svelte/icons/braces';
import BookOpen from '@lucide/svelte/icons/book-open';
import Boxes from '@lucide/svelte/icons/boxes';
import ChartColumn from '@lucide/svelte/icons/chart-column';
import ChartLine from '@lucide/svelte/icons/chart-line';
import ClipboardCheck from '@lucide/svelte/icons/clipboard-check';
import ClipboardList from '@lucide/svelte/icons/clipboard-list';
import Factory from '@lucide/svelte/icons/factory';
import FileUp from '@lucide/svelte/icons/file-up';
import Gauge from '@lucide/svelte/icons/gauge';
import HardDrive from '@lucide/svelte/icons/hard-drive';
import HeartPulse from '@lucide/svelte/icons/heart-pulse';
import History from '@lucide/svelte/icons/history';
import Inbox from '@lucide/svelte/icons/inbox';
import LayoutTemplate from '@lucide/svelte/icons/layout-template';
import ListChecks from '@lucide/svelte/icons/list-checks';
import NotebookPen from '@lucide/svelte/icons/notebook-pen';
import Plug from '@lucide/svelte/icons/plug';
import ScrollText from '@lucide/svelte/icons/scroll-text';
import Stamp from '@lucide/svelte/icons/stamp';
import Tags from '@lucide/svelte/icons/tags';
import Users from '@lucide/svelte/icons/users';
import VolumeOff from '@lucide/svelte/icons/volume-off';
import Wrench from '@lucide/svelte/icons/wrench';
import UnseenCount from './pages/incidents/UnseenCount.svelte';
import type { Route } from './shell/route.ts';

/** The first match wins. Menu entries appear in this order within their group. */
export const routes: Route[] = [
  {
    path: '/',
    load: () => import('./pages/fleet/FleetPage.svelte'),
    menu: { group: 'Monitor', label: 'Overview', icon: Gauge },
  },
  {
    path: '/incidents',
    load: () => import('./pages/incidents/InboxPage.svelte'),
    menu: { group: 'Monitor', label: 'Incidents', badge: UnseenCount, icon: Inbox },
  },
  { path: '/incidents/:id', load: () => import('./pages/incidents/IncidentPage.svelte') },
  {
    path: '/shift',
    load: () => import('./pages/shift/ShiftPage.svelte'),
    menu: { group: 'Monitor', label: 'My shift', icon: ClipboardList },
  },
  {
    path: '/trends',
    load: () => import('./pages/trends/TrendsPage.svelte'),
    menu: { group: 'Monitor', label: 'Trends', icon: ChartLine },
  },
  {
    path: '/report',
    load: () => import('./pages/reports/ReportPage.svelte'),
    menu: { group: 'Monitor', label: 'Report', icon: ChartColumn },
  },
  {
    path: '/maintenance',
    load: () => import('./pages/maintenance/MaintenancePage.svelte'),
    menu: { group: 'Monitor', label: 'Maintenance', icon: Wrench },
  },
  {
    path: '/mutes',
    load: () => import('./pages/mutes/MutesPage.svelte'),
    menu: { group: 'Monitor', label: 'Muted tags', icon: VolumeOff },
  },
  {
    path: '/fault-library',
    load: () => import('./pages/fault-library/FaultLibraryPage.svelte'),
    menu: { group: 'Monitor', label: 'Fault library', icon: BookOpen },
  },
  {
    path: '/models',
    load: () => import('./pages/models/ModelsPage.svelte'),
    menu: { group: 'Models', label: 'Models', icon: Boxes },
  },
  { path: '/models/new', load: () => import('./pages/models/NewModelPage.svelte'), permission: 'operate' },
  { path: '/models/:id', load: () => import('./pages/models/ModelPage.svelte') },
  {
    path: '/models/:id/edit',
    load: () => import('./pages/models/EditModelPage.svelte'),
    permission: 'operate',
  },
  { path: '/models/:id/train', load: () => import('./pages/models/TrainPage.svelte'), permission: 'operate' },
  {
    path: '/models/:id/backtest',
    load: () => import('./pages/backtests/NewBacktestPage.svelte'),
    permission: 'operate',
  },
  { path: '/versions/:id', load: () => import('./pages/versions/VersionPage.svelte'), under: '/models' },
  {
    path: '/versions/:id/compare',
    load: () => import('./pages/governance/ComparePage.svelte'),
    under: '/models',
  },
  {
    path: '/versions/:id/card',
    load: () => import('./pages/governance/ModelCardPage.svelte'),
    under: '/models',
  },
  {
    path: '/readiness',
    load: () => import('./pages/readiness/ReadinessPage.svelte'),
    menu: { group: 'Models', label: 'Readiness', icon: ClipboardCheck },
  },
  {
    path: '/approvals',
    load: () => import('./pages/governance/ApprovalsPage.svelte'),
    menu: { group: 'Models', label: 'Approvals', icon: Stamp },
  },
  {
    path: '/memory-updates/:id',
    load: () => import('./pages/memory/MemoryUpdatePage.svelte'),
    under: '/approvals',
  },
  {
    path: '/model-health',
    load: () => import('./pages/governance/HealthPage.svelte'),
    menu: { group: 'Models', label: 'Model health', icon: HeartPulse },
  },
  {
    path: '/templates',
    load: () => import('./pages/templates/TemplatesPage.svelte'),
    menu: { group: 'Models', label: 'Templates', icon: LayoutTemplate },
  },
  { path: '/templates/:id', load: () => import('./pages/templates/TemplatePage.svelte') },
  {
    path: '/as-of',
    load: () => import('./pages/governance/AsOfPage.svelte'),
    menu: { group: 'Models', label: 'As of', icon: History },
  },
  {
    path: '/audit',
    load: () => import('./pages/audit/AuditPage.svelte'),
    menu: { group: 'Administer', label: 'Audit log', icon: ScrollText },
  },
  {
    path: '/users',
    load: () => import('./pages/users/UsersPage.svelte'),
    permission: 'administer',
    menu: { group: 'Administer', label: 'Users', icon: Users },
  },
  { path: '/account', load: () => import('./pages/users/AccountPage.svelte') },
  {
    path: '/plant',
    load: () => import('./pages/plant/PlantPage.svelte'),
    menu: { group: 'Data', label: 'Plant', icon: Factory },
  },
  { path: '/plant/import', load: () => import('./pages/plant/PlantSheetPage.svelte'), permission: 'operate' },
  {
    path: '/tags',
    load: () => import('./pages/tags/TagsPage.svelte'),
    menu: { group: 'Data', label: 'Tags', icon: Tags },
  },
  {
    path: '/jobs',
    load: () => import('./pages/jobs/JobsPage.svelte'),
    menu: { group: 'Administer', label: 'Jobs', icon: ListChecks },
  },
  {
    path: '/imports',
    load: () => import('./pages/imports/ImportsPage.svelte'),
    menu: { group: 'Data', label: 'Imports', icon: FileUp },
  },
  { path: '/imports/:id', load: () => import('./pages/imports/ImportPage.svelte') },
  {
    path: '/failure-log',
    load: () => import('./pages/failure-log/FailureLogPage.svelte'),
    menu: { group: 'Data', label: 'Failure log', icon: NotebookPen },
  },
  {
    path: '/failure-log/import',
    load: () => import('./pages/failure-log/LogImportPage.svelte'),
    permission: 'operate',
  },
  {
    path: '/connectors',
    load: () => import('./pages/connectors/ConnectorsPage.svelte'),
    permission: 'administer',
    menu: { group: 'Data', label: 'Connectors', icon: Plug },
  },
  {
    path: '/connectors/:id',
    load: () => import('./pages/connectors/ConnectorPage.svelte'),
    permission: 'administer',
  },
  {
    path: '/notifications',
    load: () => import('./pages/notifications/NotificationsPage.svelte'),
    permission: 'administer',
    menu: { group: 'Administer', label: 'Notifications', icon: Bell },
  },
  {
    path: '/storage',
    load: () => import('./pages/storage/StoragePage.svelte'),
    permission: 'administer',
    menu: { group: 'Administer', label: 'Storage', icon: HardDrive },
  },
  {
    path: '/api-explorer',
    load: () => import('./pages/api/ApiPage.svelte'),
    menu: { group: 'Administer', label: 'API explorer', icon: Braces },
  },
];
