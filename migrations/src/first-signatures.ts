// What the fault library starts with. It is part of the review migration, and as fixed as that is.

interface Symptom {
  readonly signal: string;
  readonly aliases: readonly string[];
  readonly direction: 'high' | 'low' | 'steady';
  readonly key: boolean;
}

const symptom =
  (key: boolean) =>
  (direction: Symptom['direction'], signal: string, ...aliases: string[]): Symptom => ({
    signal,
    aliases,
    direction,
    key,
  });
const [key, also] = [symptom(true), symptom(false)];

const HONG = 'Hong, Xu and Zhang, IEEE Access, 2019';

export const FIRST_SIGNATURES = [
  {
    name: 'Tube leak',
    equipmentType: 'boiler',
    description:
      'Water escapes from a tube, so the cycle needs more make-up and feedwater for the same steam. The fresh water dilutes the condensate.',
    advice:
      'Rule out blowdown, soot blowing and passing drains. Compare feedwater with steam flow, and listen at the furnace walls.',
    symptoms: [
      key('high', 'Make-up flow', 'makeup', 'make up water'),
      key('high', 'Feedwater flow', 'feed water flow', 'fw flow'),
      also('low', 'Conductivity'),
      also('high', 'Furnace pressure', 'furnace press'),
    ],
  },
  {
    name: 'Clinker and nozzle plugging',
    equipmentType: 'boiler',
    description:
      'In a fluidised bed, fused ash builds up and blocks the air nozzles, and the gas meets more resistance. After a case in Kim et al., Energies, 2022.',
    advice:
      'Compare the bed temperatures for cold or hot spots, look for lumps in the bed ash, and check the alkali content of the fuel.',
    symptoms: [
      key(
        'high',
        'Furnace differential pressure',
        'furnace diff press',
        'furnace dp',
        'bed dp',
        'bed diff press',
      ),
      also('high', 'Superheater differential pressure', 'superheater diff press', 'superheater dp', 'sh dp'),
      also('high', 'Windbox pressure', 'wind box press', 'windbox press'),
    ],
  },
  {
    name: 'Fan bearing fault',
    equipmentType: 'fan',
    description:
      'A worn or poorly lubricated bearing runs hotter than load and weather explain, while the fan draws its usual current. After Guo et al. on induced draft fans.',
    advice:
      'Check the oil level, the oil itself and the cooling. Take a vibration spectrum, and confirm the temperature with a hand-held instrument.',
    symptoms: [
      key('high', 'Bearing temperature', 'bearing temp', 'brg temp'),
      also('high', 'Vibration', 'vib'),
      also('steady', 'Motor current', 'motor amps'),
    ],
  },
  {
    name: 'Separator fault',
    equipmentType: 'mill',
    description: `The separator's drive slips and it slows. Coarse coal passes instead of returning, so the bowl holds less. After a case in ${HONG}.`,
    advice:
      'Compare the separator speed with its set point, inspect the reducer and coupling, and sample the fineness.',
    symptoms: [
      key('low', 'Separator current', 'sep current', 'classifier current'),
      key('low', 'Separator speed', 'sep speed', 'classifier speed'),
      also('low', 'Bowl differential pressure', 'bowl dp', 'bowl press diff', 'mill diff press', 'mill dp'),
      also('low', 'Motor power', 'mill power', 'power consumption', 'power tonne'),
    ],
  },
  {
    name: 'Wet coal',
    equipmentType: 'mill',
    description: `Drying takes more and hotter primary air, and the outlet still runs cool. After a case in ${HONG}.`,
    advice:
      'Ask what coal is being fired, and sample its moisture. Watch the feeder and chutes for blockage.',
    symptoms: [
      key('low', 'Outlet temperature', 'outlet temp'),
      key('high', 'Primary air flow', 'pa flow'),
      also('high', 'Primary air temperature', 'primary air temp', 'pa temp'),
      also('high', 'Hot air damper'),
      also('low', 'Cold air damper'),
    ],
  },
  {
    name: 'Damper control loop fault',
    equipmentType: 'mill',
    description: `The air dampers do not hold the mix, so too much cold air enters and the outlet temperature swings. After a case in ${HONG}.`,
    advice:
      "Compare each damper's position with its demand, stroke the actuators, and check the loop's tuning.",
    symptoms: [
      key('high', 'Cold air damper'),
      key('low', 'Primary air temperature', 'primary air temp', 'pa temp'),
      also('high', 'Seal air pressure', 'seal air press'),
      also('low', 'Outlet temperature', 'outlet temp'),
    ],
  },
];
