import { HOUR, MINUTE, lagged } from '../time.ts';
import { ambientSensor, defineMachine, sensor } from './machine.ts';

const FULL_FEED = 46;
const HOT_AIR_TEMPERATURE = 330;

/** A medium-speed bowl mill with a rotary separator. */
export const mill = defineMachine({
  code: 'MILL',
  name: 'coal mill',
  sensors: {
    COAL_FLOW: sensor('Coal flow', 't/h', 0.12, 1),
    AMBIENT_TEMP: ambientSensor,
    MOTOR_CURRENT: sensor('Motor current', 'A', 0.25, 1, { limits: { high: 60 } }),
    MOTOR_POWER: sensor('Motor power', 'kW', 2, 0),
    HOT_AIR_DAMPER: sensor('Hot air damper position', '%', 0.3, 1),
    COLD_AIR_DAMPER: sensor('Cold air damper position', '%', 0.3, 1),
    PA_PRESS: sensor('Primary air pressure', 'kPa', 0.04, 2),
    PA_TEMP: sensor('Primary air temperature', '°C', 0.5, 1, { limits: { high: 320 } }),
    PA_FLOW: sensor('Primary air flow', 't/h', 0.35, 1),
    OUTLET_TEMP: sensor('Outlet temperature', '°C', 0.15, 1, { limits: { low: 60, high: 95 } }),
    BOWL_DP: sensor('Pressure difference of the grinding bowl', 'kPa', 0.025, 2, { limits: { high: 5.5 } }),
    SEP_SPEED: sensor('Separator speed', 'r/min', 0.2, 1, { limits: { low: 45 } }),
    SEP_CURRENT: sensor('Separator current', 'A', 0.12, 1),
    POWER_PER_TONNE: sensor('Power for each tonne ground', 'kWh/t', 0.05, 2),
  },
  context: ['COAL_FLOW', 'AMBIENT_TEMP'],
  running: { signal: 'MOTOR_CURRENT', above: 10 },
  faults: {
    'separator-fault': {
      name: 'Separator drive fault',
      growMs: HOUR,
      moves: [
        ['SEP_CURRENT', 'low'],
        ['SEP_SPEED', 'low'],
        ['BOWL_DP', 'low'],
        ['POWER_PER_TONNE', 'low'],
        ['MOTOR_CURRENT', 'low'],
        ['MOTOR_POWER', 'low'],
        ['PA_PRESS', 'low'],
      ],
    },
    'wet-coal': {
      name: 'Wet coal',
      growMs: 2 * HOUR,
      moves: [
        ['OUTLET_TEMP', 'low'],
        ['PA_TEMP', 'high'],
        ['HOT_AIR_DAMPER', 'high'],
        ['COLD_AIR_DAMPER', 'low'],
        ['PA_FLOW', 'high'],
        ['PA_PRESS', 'high'],
        ['BOWL_DP', 'high'],
      ],
    },
  },
  physics({ load, running, ambient, severity, influence }) {
    const slipSize = severity('separator-fault');
    const wetSize = severity('wet-coal');
    const heatingValue = influence('heating value', 2 * HOUR);
    const hardness = influence('hardness', 2 * HOUR);
    const moisture = influence('moisture', 3 * HOUR);

    return (time) => {
      const on = running(time);
      const air = ambient(time);
      const slip = on * slipSize(time);
      const wet = on * wetSize(time);
      const demand = 1 - 0.02 * heatingValue(time);
      const feed = load(time) * demand;
      const bed = lagged(load, time, 3 * MINUTE) * demand;
      const warm = lagged(running, time, 15 * MINUTE);
      // A slow separator returns less coal to the bowl, which then has less to grind.
      const power = on * (135 + 265 * bed * (1 + 0.03 * hardness(time) - 0.07 * slip));
      const airFlow = on * (38 + 44 * feed + 8 * wet);
      const bowl = on * (0.5 + 2.1 * bed * (1 - 0.22 * slip) + 1.3 * (airFlow / 82) ** 2);
      const dryingDuty = lagged(load, time, 8 * MINUTE) * demand;
      const inlet = 165 + 95 * dryingDuty + 5 * moisture(time) - 0.5 * (air - 16) + 32 * wet;
      const hotShare = (inlet - air) / (HOT_AIR_TEMPERATURE - air);
      const speed = on * (66 + 22 * feed);
      const outlet = 84 - 9 * dryingDuty - 0.5 * moisture(time) - 8 * lagged(wetSize, time, 8 * MINUTE);

      return {
        COAL_FLOW: FULL_FEED * feed,
        AMBIENT_TEMP: air,
        MOTOR_CURRENT: on * Math.hypot(power / (Math.sqrt(3) * 6), 19),
        MOTOR_POWER: power,
        HOT_AIR_DAMPER: 1.05 * airFlow * hotShare,
        COLD_AIR_DAMPER: 1.4 * airFlow * (1 - hotShare),
        PA_PRESS: bowl + 4.2 * (airFlow / 82) ** 2,
        PA_TEMP: air + warm * (inlet - air),
        PA_FLOW: airFlow,
        OUTLET_TEMP: air + warm * (outlet - air),
        BOWL_DP: bowl,
        SEP_SPEED: speed * (1 - 0.2 * slip),
        SEP_CURRENT: (0.2 * speed + 7 * bed * on) * (1 - 0.35 * slip),
        POWER_PER_TONNE: power / (FULL_FEED * Math.max(feed, 0.2)),
      };
    };
  },
});
