import { HOUR, MINUTE, lagged } from '../time.ts';
import { RATED_MW } from './conditions.ts';
import { ambientSensor, defineMachine, sensor } from './machine.ts';

/** A drum boiler under sliding pressure. */
export const boiler = defineMachine({
  code: 'BLR',
  name: 'boiler',
  sensors: {
    GEN_OUTPUT: sensor('Generator output', 'MW', 0.4, 1),
    AMBIENT_TEMP: ambientSensor,
    STEAM_FLOW: sensor('Main steam flow', 't/h', 2.5, 1),
    STEAM_PRESS: sensor('Main steam pressure', 'MPa', 0.025, 2, { limits: { high: 17.8 } }),
    STEAM_TEMP: sensor('Main steam temperature', '°C', 0.35, 1, { limits: { high: 551 } }),
    REHEAT_PRESS: sensor('Reheater pressure', 'MPa', 0.008, 3),
    REHEAT_TEMP: sensor('Reheater temperature', '°C', 0.4, 1, { limits: { high: 551 } }),
    FURNACE_PRESS: sensor('Furnace pressure', 'Pa', 4, 0, { signed: true, limits: { low: -400, high: 100 } }),
    DRUM_LEVEL: sensor('Drum level', 'mm', 2, 0, { signed: true, limits: { low: -100, high: 100 } }),
    FEEDWATER_FLOW: sensor('Feedwater flow', 't/h', 3, 1),
    MAKEUP_FLOW: sensor('Condenser make-up flow', 't/h', 0.35, 1, { limits: { high: 40 } }),
    CONDUCTIVITY_A: sensor('Conductivity of condenser A', 'µS/cm', 0.02, 2),
    CONDUCTIVITY_B: sensor('Conductivity of condenser B', 'µS/cm', 0.02, 2),
    FLUE_GAS_TEMP: sensor('Flue gas exit temperature', '°C', 0.25, 1, { limits: { high: 160 } }),
  },
  context: ['GEN_OUTPUT', 'AMBIENT_TEMP'],
  running: { signal: 'GEN_OUTPUT', above: 30 },
  faults: {
    'tube-leak': {
      name: 'Water wall tube leak',
      growMs: 24 * HOUR,
      moves: [
        ['MAKEUP_FLOW', 'high'],
        ['CONDUCTIVITY_A', 'low'],
        ['CONDUCTIVITY_B', 'low'],
        ['FEEDWATER_FLOW', 'high'],
        ['FURNACE_PRESS', 'high'],
        ['FLUE_GAS_TEMP', 'low'],
      ],
    },
  },
  physics({ load, running, ambient, severity, influence }) {
    const leakSize = severity('tube-leak');
    const blowdown = influence('blowdown', 2 * HOUR);
    const dosing = influence('dosing', 3 * HOUR);
    const soot = influence('soot', 3 * HOUR);
    const spray = influence('spray', 20 * MINUTE);

    return (time) => {
      const share = load(time);
      const on = running(time);
      const air = ambient(time);
      const firing = lagged(load, time, 5 * MINUTE);
      const metal = lagged(load, time, 12 * MINUTE);
      const hot = lagged(running, time, 25 * MINUTE);
      const heated = (temperature: number): number => air + hot * (temperature - air);
      const leak = on * 30 * leakSize(time);
      const losses = on * (3 + 8 * share + 1.2 * blowdown(time));
      // Warm cooling water spoils the vacuum, so a megawatt takes more steam.
      const steam = share * (880 + 60 * share) * (1 + 0.0012 * (air - 16));
      // Make-up water is purer than the dosed condensate that it replaces.
      const conductivity = 3.6 + 0.9 * share + 0.15 * dosing(time) - 0.03 * leak;

      return {
        GEN_OUTPUT: RATED_MW * share,
        AMBIENT_TEMP: air,
        STEAM_FLOW: steam,
        STEAM_PRESS: hot * (6.2 + 10.6 * firing),
        STEAM_TEMP: heated(541 - 45 * (1 - metal) ** 2 + 1.2 * spray(time) + 0.8 * soot(time)),
        REHEAT_PRESS: 3.6 * firing,
        REHEAT_TEMP: heated(503 + 38 * metal + 0.8 * spray(time) + 1.2 * soot(time)),
        FURNACE_PRESS: on * (-45 - 70 * share) + 250 * (share - firing) + 1.2 * leak,
        DRUM_LEVEL: on * (22 - 35 * share) + 300 * (share - firing),
        FEEDWATER_FLOW: steam + losses + leak,
        MAKEUP_FLOW: losses + leak,
        CONDUCTIVITY_A: conductivity,
        CONDUCTIVITY_B: 0.96 * conductivity + 0.1,
        FLUE_GAS_TEMP: heated(92 + 36 * metal + 0.45 * air + 1.5 * soot(time) - 0.12 * leak),
      };
    };
  },
});
