export { profileQuality, type QualityInput } from './profile-quality.ts';
export { DROP_RULES, type QualityReport } from './quality-report.ts';
