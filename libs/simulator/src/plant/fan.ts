import { HOUR, MINUTE, lagged } from '../time.ts';
import { ambientSensor, defineMachine, sensor } from './machine.ts';

const vibration = { limits: { high: 7.1 } };

/** An axial induced draft fan at fixed speed, on a 6 kV motor. */
export const fan = defineMachine({
  code: 'IDF',
  name: 'induced draft fan',
  sensors: {
    GAS_FLOW: sensor('Flue gas flow', 'm³/s', 0.6, 1),
    AMBIENT_TEMP: ambientSensor,
    MOTOR_CURRENT: sensor('Motor current', 'A', 0.7, 1, { limits: { high: 290 } }),
    MOTOR_POWER: sensor('Motor power', 'kW', 7, 0),
    INLET_PRESS: sensor('Inlet pressure', 'kPa', 0.015, 2, { signed: true }),
    OUTLET_PRESS: sensor('Outlet pressure', 'kPa', 0.012, 2, { signed: true }),
    WINDING_TEMP: sensor('Motor winding temperature', '°C', 0.2, 1, { limits: { high: 130 } }),
    FRONT_BRG_TEMP: sensor('Front bearing temperature', '°C', 0.12, 1, { limits: { high: 85 } }),
    REAR_BRG_TEMP: sensor('Rear bearing temperature', '°C', 0.12, 1, { limits: { high: 85 } }),
    FRONT_VIB_H: sensor('Front bearing horizontal vibration', 'mm/s', 0.04, 2, vibration),
    FRONT_VIB_V: sensor('Front bearing vertical vibration', 'mm/s', 0.03, 2, vibration),
    REAR_VIB_H: sensor('Rear bearing horizontal vibration', 'mm/s', 0.04, 2, vibration),
    REAR_VIB_V: sensor('Rear bearing vertical vibration', 'mm/s', 0.03, 2, vibration),
  },
  context: ['GAS_FLOW', 'AMBIENT_TEMP'],
  running: { signal: 'MOTOR_CURRENT', above: 10 },
  faults: {
    'bearing-heating': {
      name: 'Front bearing heating',
      growMs: 48 * HOUR,
      moves: [
        ['FRONT_BRG_TEMP', 'high'],
        ['FRONT_VIB_H', 'high'],
        ['FRONT_VIB_V', 'high'],
      ],
    },
  },
  physics({ load, running, ambient, severity, influence }) {
    const wear = severity('bearing-heating');
    const excessAir = influence('excess air', HOUR);
    const fouling = influence('soot', 3 * HOUR);
    const ash = influence('ash on blades', 2 * HOUR);
    const oil = influence('oil cooler', 90 * MINUTE);
    const flowShare = (time: number): number => running(time) * (0.15 + 0.85 * load(time));

    return (time) => {
      const on = running(time);
      const air = ambient(time);
      const flow = flowShare(time) * (1 + 0.015 * excessAir(time) + 0.001 * (air - 16));
      const suction = 3.7 * flow ** 2 * (1 + 0.02 * fouling(time));
      const discharge = 1.9 * flow ** 2;
      const power = on * 330 + (265 * flow * (suction + discharge)) / 0.85;
      const current = on * Math.hypot(power / (Math.sqrt(3) * 6), 62);
      const housingAir = lagged(ambient, time, 25 * MINUTE);
      const warm = lagged(running, time, 25 * MINUTE);
      const duty = lagged(flowShare, time, 20 * MINUTE);
      const oilTemperature = housingAir + warm * (26 - 0.55 * (housingAir - 16) + 0.5 * oil(time));
      const shake = on * (0.9 + 1.5 * flow ** 2 + 0.08 * ash(time));
      const damage = on * wear(time);

      return {
        GAS_FLOW: 265 * flow,
        AMBIENT_TEMP: air,
        MOTOR_CURRENT: current,
        MOTOR_POWER: power,
        INLET_PRESS: -suction,
        OUTLET_PRESS: discharge,
        WINDING_TEMP: housingAir + 24 * warm + 46 * duty ** 3,
        FRONT_BRG_TEMP: oilTemperature + 19 * duty + 32 * lagged(wear, time, 10 * MINUTE) * warm,
        REAR_BRG_TEMP: oilTemperature + 14 * duty,
        FRONT_VIB_H: shake + 1.8 * damage,
        FRONT_VIB_V: 0.62 * shake + 0.9 * damage,
        REAR_VIB_H: 0.85 * shake,
        REAR_VIB_V: 0.55 * shake,
      };
    };
  },
});
