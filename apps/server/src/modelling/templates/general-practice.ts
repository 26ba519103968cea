// Templates that rest on what is commonly measured on such machines, and on no study.
import { defaultDetectorId } from '@prodrome/detectors';
import { AMBIENT, keysOf, optional } from './signals.ts';
import type { AnyTemplate, Signal } from './template.entity.ts';

interface Kind {
  readonly equipmentType: string;
  readonly name: string;
  readonly description: string;
  readonly settleMinutes: number;
  readonly runningWhen: string[];
  /** They explain the others, and are never blamed. */
  readonly context: Signal[];
  /** The watched signals, by the way in which a move is harmful. */
  readonly harmful: Partial<Record<'high' | 'low' | 'both', Signal[]>>;
}

function template({
  equipmentType,
  name,
  description,
  settleMinutes,
  runningWhen,
  context,
  harmful,
}: Kind): AnyTemplate {
  const signals = [...context, ...Object.values(harmful).flat()];
  const settings = {
    contextTags: keysOf(context),
    harmfulDirections: Object.entries(harmful).flatMap(([direction, watched]) =>
      keysOf(watched).map((tag) => ({ tag, direction })),
    ),
    running: { settleMs: settleMinutes * 60_000 },
  };
  const model = {
    tags: keysOf(signals),
    intervalMs: null,
    detector: defaultDetectorId,
    params: {},
    settings,
  };
  return {
    id: equipmentType,
    equipmentType,
    name,
    description,
    assetId: null,
    builtIn: true,
    generalPractice: true,
    signals,
    models: [{ name: `${name} health`, ...model, runningWhen }],
  };
}

const CURRENT = optional('MOTOR_CURRENT', 'Motor current', 'A');
const POWER = optional('MOTOR_POWER', 'Motor power', 'kW');
const SPEED = optional('SPEED', 'Speed', 'r/min');
const FLOW = optional('FLOW', 'Flow', 'm³/h');
const SUCTION = optional('SUCTION_PRESS', 'Suction pressure', 'bar');
const DISCHARGE = optional('DISCHARGE_PRESS', 'Discharge pressure', 'bar');
const WINDING = optional('WINDING_TEMP', 'Winding temperature', '°C');
const OIL_TEMP = optional('OIL_TEMP', 'Oil temperature', '°C');
const OIL_PRESS = optional('OIL_PRESS', 'Oil pressure', 'bar');
const THRUST = optional('THRUST_BRG_TEMP', 'Thrust bearing temperature', '°C');
const BEARINGS = [
  optional('BRG_TEMP', 'Bearing temperature', '°C'),
  optional('DE_BRG_TEMP', 'Drive end bearing temperature', '°C'),
  optional('NDE_BRG_TEMP', 'Non-drive end bearing temperature', '°C'),
  optional('VIB', 'Vibration', 'mm/s'),
  optional('DE_VIB', 'Drive end vibration', 'mm/s'),
  optional('NDE_VIB', 'Non-drive end vibration', 'mm/s'),
];

/** Above what a stopped machine's instrument reads, and below what all but the smallest draw. */
const DRIVEN = ['[MOTOR_CURRENT] > 1', '[MOTOR_POWER] > 1', '[SPEED] > 10'];

const KINDS: Kind[] = [
  {
    equipmentType: 'pump',
    name: 'Pump',
    description: 'Head, power, bearings and seal, for the flow and speed.',
    settleMinutes: 30,
    runningWhen: [...DRIVEN, '[FLOW] > 1'],
    context: [FLOW, SPEED, optional('FLUID_TEMP', 'Fluid temperature', '°C'), AMBIENT],
    harmful: {
      high: [...BEARINGS, THRUST, WINDING, optional('SEAL_TEMP', 'Seal temperature', '°C')],
      low: [SUCTION],
      both: [DISCHARGE, CURRENT, POWER],
    },
  },
  {
    equipmentType: 'motor',
    name: 'Motor',
    description: 'Windings, bearings and vibration, for the load.',
    settleMinutes: 60,
    runningWhen: DRIVEN,
    context: [CURRENT, POWER, SPEED, optional('COOLANT_TEMP', 'Coolant temperature', '°C'), AMBIENT],
    harmful: {
      high: [
        WINDING,
        ...['U', 'V', 'W'].map((phase) =>
          optional(`WINDING_TEMP_${phase}`, `Winding temperature ${phase}`, '°C'),
        ),
        ...BEARINGS,
      ],
    },
  },
  {
    equipmentType: 'compressor',
    name: 'Compressor',
    description: 'Discharge, power, bearings and oil, for the flow and suction.',
    settleMinutes: 60,
    runningWhen: [...DRIVEN, '[FLOW] > 1'],
    context: [FLOW, SPEED, SUCTION, optional('SUCTION_TEMP', 'Suction temperature', '°C'), AMBIENT],
    harmful: {
      high: [optional('DISCHARGE_TEMP', 'Discharge temperature', '°C'), ...BEARINGS, THRUST, OIL_TEMP],
      low: [OIL_PRESS],
      both: [DISCHARGE, CURRENT, POWER, optional('AXIAL_POSITION', 'Axial position', 'mm')],
    },
  },
  {
    equipmentType: 'gas-turbine',
    name: 'Gas turbine',
    description: 'Compressor, combustion, bearings and oil, for the output and weather.',
    settleMinutes: 60,
    runningWhen: ['[GEN_OUTPUT] > 1', '[SPEED] > 1000'],
    context: [
      optional('GEN_OUTPUT', 'Generator output', 'MW'),
      SPEED,
      optional('IGV_POSITION', 'Inlet guide vane position', '°'),
      optional('AMBIENT_PRESS', 'Ambient air pressure', 'mbar'),
      AMBIENT,
    ],
    harmful: {
      high: [
        optional('FUEL_FLOW', 'Fuel flow', 'kg/s'),
        optional('COMP_DISCHARGE_TEMP', 'Compressor discharge temperature', '°C'),
        optional('EXHAUST_SPREAD', 'Exhaust temperature spread', '°C'),
        optional('FILTER_DP', 'Inlet filter differential pressure', 'mbar'),
        ...BEARINGS,
        THRUST,
        OIL_TEMP,
      ],
      low: [optional('COMP_DISCHARGE_PRESS', 'Compressor discharge pressure', 'bar'), OIL_PRESS],
      both: [optional('EXHAUST_TEMP', 'Exhaust temperature', '°C')],
    },
  },
  {
    equipmentType: 'wind-turbine',
    name: 'Wind turbine',
    description: 'Gearbox, generator and main bearing, for the wind, power and weather.',
    settleMinutes: 30,
    runningWhen: ['[ACTIVE_POWER] > 0', '[ROTOR_SPEED] > 3', '[GEN_SPEED] > 300'],
    context: [
      optional('WIND_SPEED', 'Wind speed', 'm/s'),
      optional('ACTIVE_POWER', 'Active power', 'kW'),
      optional('ROTOR_SPEED', 'Rotor speed', 'r/min'),
      optional('GEN_SPEED', 'Generator speed', 'r/min'),
      optional('PITCH_ANGLE', 'Pitch angle', '°'),
      AMBIENT,
    ],
    harmful: {
      high: [
        optional('MAIN_BRG_TEMP', 'Main bearing temperature', '°C'),
        optional('GEAR_BRG_TEMP', 'Gearbox bearing temperature', '°C'),
        optional('GEAR_OIL_TEMP', 'Gearbox oil temperature', '°C'),
        optional('GEN_DE_BRG_TEMP', 'Generator drive end bearing temperature', '°C'),
        optional('GEN_NDE_BRG_TEMP', 'Generator non-drive end bearing temperature', '°C'),
        optional('WINDING_TEMP', 'Generator winding temperature', '°C'),
        optional('NACELLE_TEMP', 'Nacelle temperature', '°C'),
        optional('VIB', 'Vibration', 'mm/s'),
      ],
      low: [optional('GEAR_OIL_PRESS', 'Gearbox oil pressure', 'bar')],
    },
  },
];

export const GENERAL_TEMPLATES = KINDS.map(template);
