import { defaultDetectorId } from '@prodrome/detectors';
import { GENERAL_TEMPLATES } from './general-practice.ts';
import { AMBIENT, keysOf, needed, optional } from './signals.ts';
import type { AnyTemplate, TemplateModel } from './template.entity.ts';

const SETTLE_MS = 150 * 60_000;

function model(name: string, tags: string[], contextTags: string[], condition: string): TemplateModel {
  const settings = { contextTags, running: { condition, settleMs: SETTLE_MS } };
  return { name, tags, intervalMs: null, detector: defaultDetectorId, params: {}, settings };
}

// The twelve monitored variables of the bagged AAKR study of a steam boiler.
const BOILER = [
  needed('GEN_OUTPUT', 'Generator output', 'MW'),
  needed('STEAM_FLOW', 'Main steam flow', 't/h'),
  needed('STEAM_PRESS', 'Main steam pressure', 'MPa'),
  needed('STEAM_TEMP', 'Main steam temperature', '°C'),
  optional('REHEAT_PRESS', 'Reheater pressure', 'MPa'),
  optional('REHEAT_TEMP', 'Reheater temperature', '°C'),
  optional('FURNACE_PRESS', 'Furnace pressure', 'Pa'),
  optional('DRUM_LEVEL', 'Drum level', 'mm'),
  optional('MAKEUP_FLOW', 'Condenser make-up flow', 't/h'),
  needed('FEEDWATER_FLOW', 'Feedwater flow', 't/h'),
  optional('CONDUCTIVITY_A', 'Conductivity of condenser A', 'µS/cm'),
  optional('CONDUCTIVITY_B', 'Conductivity of condenser B', 'µS/cm'),
  AMBIENT,
];

// The seven of Guo et al., and two that tell a new load range from a fault.
const FAN = [
  needed('MOTOR_POWER', 'Motor power', 'kW'),
  needed('OUTLET_PRESS', 'Outlet pressure', 'kPa'),
  needed('FRONT_BRG_TEMP', 'Front bearing temperature', '°C'),
  optional('FRONT_VIB_H', 'Front bearing horizontal vibration', 'mm/s'),
  optional('FRONT_VIB_V', 'Front bearing vertical vibration', 'mm/s'),
  optional('REAR_VIB_H', 'Rear bearing horizontal vibration', 'mm/s'),
  optional('REAR_VIB_V', 'Rear bearing vertical vibration', 'mm/s'),
  optional('GAS_FLOW', 'Flue gas flow', 'm³/s'),
  AMBIENT,
];

// The seventeen of Hong et al. These twelve are inputs to all four of their models.
const MILL_COMMON = [
  optional('GROSS_LOAD', 'Gross load', 'MW'),
  needed('COAL_FLOW', 'Coal flow', 't/h'),
  needed('MOTOR_CURRENT', 'Motor current', 'A'),
  optional('MOTOR_POWER', 'Motor power', 'kW'),
  optional('FEEDER_SPEED', 'Feeder motor speed', 'r/min'),
  optional('HOT_AIR_DAMPER', 'Hot air damper position', '%'),
  optional('COLD_AIR_DAMPER', 'Cold air damper position', '%'),
  optional('PA_PRESS', 'Primary air pressure', 'kPa'),
  optional('PA_TEMP', 'Primary air temperature', '°C'),
  needed('PA_FLOW', 'Primary air flow', 't/h'),
  optional('MIXTURE_PRESS', 'Pressure of the air and powder mixture', 'kPa'),
  optional('SEAL_AIR_DP', 'Pressure between seal air and grinding bowl', 'kPa'),
];
const MILL_SPECIAL = [
  needed('OUTLET_TEMP', 'Outlet temperature', '°C'),
  needed('BOWL_DP', 'Pressure difference of the grinding bowl', 'kPa'),
  needed('SEP_SPEED', 'Separator speed', 'r/min'),
  optional('SEP_CURRENT', 'Separator current', 'A'),
  needed('POWER_PER_TONNE', 'Power for each tonne ground', 'kWh/t'),
];

function performanceModel(name: string, target: string, inputs: string[]): TemplateModel {
  const tags = [...new Set([...keysOf(MILL_COMMON), ...inputs, target])];
  const base = model(name, tags, ['GROSS_LOAD', 'COAL_FLOW'], '[MOTOR_CURRENT] > 10');
  return { ...base, detector: 'svr', params: { targets: [target] } };
}

const shipped = (
  equipmentType: string,
  name: string,
  description: string,
): Omit<AnyTemplate, 'signals' | 'models'> => ({
  id: equipmentType,
  equipmentType,
  name,
  description,
  assetId: null,
  builtIn: true,
});

export const BUILT_IN_TEMPLATES: readonly AnyTemplate[] = [
  {
    ...shipped('boiler', 'Boiler', 'Steam, water and furnace side. Finds tube leaks early.'),
    signals: BOILER,
    models: [model('Boiler health', keysOf(BOILER), ['GEN_OUTPUT', 'AMBIENT_TEMP'], '[GEN_OUTPUT] > 10')],
  },
  {
    ...shipped(
      'coal-mill',
      'Coal mill',
      'Four performance models: fineness, outlet temperature, bowl pressure and power.',
    ),
    signals: [...MILL_COMMON, ...MILL_SPECIAL],
    models: [
      performanceModel('Powder fineness', 'SEP_SPEED', ['SEP_CURRENT']),
      performanceModel('Outlet temperature', 'OUTLET_TEMP', []),
      performanceModel('Bowl pressure difference', 'BOWL_DP', ['SEP_SPEED']),
      performanceModel('Power consumption', 'POWER_PER_TONNE', keysOf(MILL_SPECIAL)),
    ],
  },
  {
    ...shipped(
      'induced-draft-fan',
      'Induced draft fan',
      'Power, pressure, bearing temperature and vibration.',
    ),
    signals: FAN,
    models: [model('Fan health', keysOf(FAN), ['GAS_FLOW', 'AMBIENT_TEMP'], '[MOTOR_POWER] > 10')],
  },
  ...GENERAL_TEMPLATES,
];
