export { describeIncident, findIncidents, type Incident } from './describe.ts';
export {
  alarmKey,
  groupAlarms,
  incidentKindOf,
  incidentRules,
  mergeTagAlarms,
  placeAlarm,
  type IncidentKind,
  type IncidentRules,
  type Member,
  type MemberRole,
} from './group.ts';
