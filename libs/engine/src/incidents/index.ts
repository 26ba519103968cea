export { describeIncident, findIncidents, type Incident } from './describe.ts';
export { greatest } from './greatest.ts';
export {
  alarmKey,
  byStart,
  groupAlarms,
  incidentKindOf,
  incidentRules,
  isSameMove,
  mergeTagAlarms,
  placeAlarm,
  type IncidentKind,
  type IncidentRules,
  type Member,
  type MemberRole,
  type Move,
} from './group.ts';
