// Faults as general practice knows them. It is part of the signals-and-limits migration, and as fixed as that is.

type Direction = 'high' | 'low' | 'steady';
/** A signal, and other words by which its tags go. */
type Words = readonly [signal: string, ...aliases: string[]];

const symptom =
  (key: boolean) =>
  (direction: Direction, [signal, ...aliases]: Words): object => ({ signal, aliases, direction, key });
const [key, also] = [symptom(true), symptom(false)];

const BEARING: Words = ['Bearing temperature', 'bearing temp', 'brg temp'];
const VIBRATION: Words = ['Vibration', 'vib'];
const CURRENT: Words = ['Motor current', 'current', 'amps', 'motor power'];
const FLOW: Words = ['Flow'];
const SUCTION: Words = ['Suction pressure', 'suction press', 'inlet press'];
const DISCHARGE: Words = ['Discharge pressure', 'disch press', 'outlet press'];
const DISCHARGE_TEMP: Words = ['Discharge temperature', 'disch temp', 'outlet temp'];
const WINDING: Words = ['Winding temperature', 'winding temp', 'stator temp'];
const OIL_TEMP: Words = ['Oil temperature', 'oil temp'];
const OIL_PRESS: Words = ['Oil pressure', 'oil press'];
const EXHAUST: Words = ['Exhaust temperature', 'exhaust temp', 'egt'];
const COMPRESSOR_PRESS: Words = ['Compressor discharge pressure', 'comp disch press', 'cdp'];

const fault = (
  equipmentType: string,
  name: string,
  description: string,
  advice: string,
  ...symptoms: object[]
): { equipmentType: string; name: string; description: string; advice: string; symptoms: object[] } => ({
  equipmentType,
  name,
  description,
  advice,
  symptoms,
});

const bearingFault = (equipmentType: string, name: string): ReturnType<typeof fault> =>
  fault(
    equipmentType,
    name,
    'A worn or poorly lubricated bearing runs hotter than load and weather explain, and often shakes more.',
    'Check the lubricant and the cooling. Take a vibration spectrum, and confirm the temperature with a hand-held instrument.',
    key('high', BEARING),
    also('high', VIBRATION),
  );

const unbalance = (equipmentType: string, name: string): ReturnType<typeof fault> =>
  fault(
    equipmentType,
    name,
    'The machine shakes more while its bearings stay cool.',
    'Take a spectrum: once a turn points to unbalance, twice a turn or axial to misalignment. Check the coupling and the holding-down bolts.',
    key('high', VIBRATION),
    also('steady', BEARING),
  );

const oilSupply = (equipmentType: string, name: string): ReturnType<typeof fault> =>
  fault(
    equipmentType,
    name,
    'A blocked filter, a weak pump or a fouled cooler leaves the bearings with less oil, or hotter oil.',
    'Check the level, the pressure drop over the filter, the cooler and the standby pump. Sample the oil.',
    key('low', OIL_PRESS),
    key('high', OIL_TEMP),
    also('high', BEARING),
  );

export const GENERAL_SIGNATURES = [
  fault(
    'mill',
    'Mill blockage',
    'Coal builds up in the mill and chokes the air path. The air backs up, less of it passes, and the outlet cools.',
    'Cut the feeder back, and watch whether the differential pressure falls. Check the reject box, the throat and the moisture of the coal.',
    key('high', [
      'Mill differential pressure',
      'mill diff press',
      'mill dp',
      'bowl dp',
      'bowl press diff',
      'bowl diff press',
    ]),
    key('high', ['Primary air pressure', 'primary air press', 'pa press']),
    also('low', ['Outlet temperature', 'outlet temp']),
    also('low', ['Primary air flow', 'pa flow']),
  ),

  bearingFault('pump', 'Pump bearing fault'),
  unbalance('pump', 'Pump unbalance or misalignment'),
  fault(
    'pump',
    'Cavitation or starved suction',
    'Too little pressure at the inlet lets vapour form. The pump loses head, and rattles.',
    'Check the suction strainer, the suction valve, and the level and temperature of the liquid. Listen for a sound like gravel.',
    key('low', SUCTION),
    also('high', VIBRATION),
    also('low', DISCHARGE),
  ),
  fault(
    'pump',
    'Impeller or wear ring wear',
    'Liquid leaks back inside the pump, so it gives less head for the same flow and speed.',
    "Compare head and flow with the pump's curve. Rule out a passing recirculation valve, then measure the clearances.",
    key('low', DISCHARGE),
    also('steady', SUCTION),
    also('high', CURRENT),
  ),
  fault(
    'pump',
    'Seal running hot',
    'A mechanical seal that has lost its flush or cooling heats up before it leaks.',
    'Check the flush, its cooler and its strainer, and look for leakage.',
    key('high', ['Seal temperature', 'seal temp']),
    also('steady', BEARING),
  ),

  bearingFault('motor', 'Motor bearing fault'),
  unbalance('motor', 'Motor unbalance or misalignment'),
  fault(
    'motor',
    'Motor cooling or winding fault',
    'The windings run hotter than the current explains. All phases together point to the cooling; one alone to the supply or the insulation.',
    'Clean the filters, fins and cooler, and check the fan. Compare the phase currents, and test the insulation.',
    key('high', WINDING),
    also('steady', VIBRATION),
  ),

  bearingFault('compressor', 'Compressor bearing fault'),
  unbalance('compressor', 'Compressor unbalance or misalignment'),
  oilSupply('compressor', 'Compressor oil supply fault'),
  fault(
    'compressor',
    'Fouling or internal leakage',
    'Deposits, or leaking valves or seals, cost efficiency: the gas leaves hotter, and takes more power.',
    'Work out the efficiency. Check the intercoolers and the recycle valve, and on a piston machine the temperatures of the valve covers.',
    key('high', DISCHARGE_TEMP),
    also('high', CURRENT),
    also('low', FLOW),
  ),

  bearingFault('gas turbine', 'Gas turbine bearing fault'),
  oilSupply('gas turbine', 'Gas turbine oil supply fault'),
  fault(
    'gas turbine',
    'Compressor fouling',
    'Dirty blades pass less air. For the same output the pressure is lower, and the turbine burns more and runs hotter.',
    'Inspect the inlet and the first stages, and wash the compressor.',
    key('low', COMPRESSOR_PRESS),
    also('high', ['Fuel flow']),
    also('high', EXHAUST),
  ),
  fault(
    'gas turbine',
    'Combustor fault',
    'A blocked nozzle or a damaged liner makes one part of the exhaust hotter or colder than the rest.',
    'See whether neighbouring thermocouples agree, and whether the spot turns with load. Then inspect the nozzles and liners.',
    key('high', ['Exhaust temperature spread', 'spread']),
    also('steady', COMPRESSOR_PRESS),
  ),
  fault(
    'gas turbine',
    'Blocked inlet filter',
    'Dust, damp or ice raises the pressure drop over the air filter.',
    'Compare with the weather. Check the anti-icing and the pulse cleaning, or change the elements.',
    key('high', ['Inlet filter differential pressure', 'filter diff press', 'filter dp']),
    also('low', COMPRESSOR_PRESS),
  ),

  fault(
    'wind turbine',
    'Gearbox fault',
    'Worn gears or bearings, or poor cooling, heat the gearbox beyond what power and weather explain.',
    'Check the oil level, filter, cooler and thermostatic valve. Count the particles in the oil, and take a vibration spectrum.',
    key('high', ['Gearbox bearing temperature', 'gear bearing temp', 'gear brg temp']),
    key('high', ['Gearbox oil temperature', 'gear oil temp']),
    also('low', OIL_PRESS),
  ),
  fault(
    'wind turbine',
    'Generator bearing fault',
    'Poor greasing, misalignment or shaft currents heat a generator bearing while the windings stay as usual.',
    'Check the greasing, the earthing brush and the alignment.',
    key('high', ['Generator bearing temperature', 'gen bearing temp', 'gen brg temp']),
    also('steady', WINDING),
  ),
  fault(
    'wind turbine',
    'Generator cooling fault',
    'The windings run hotter than power and weather explain.',
    'Check the fans, filters and coolant, and compare the phases.',
    key('high', WINDING),
    also('high', ['Nacelle temperature', 'nacelle temp']),
  ),
  fault(
    'wind turbine',
    'Main bearing fault',
    'The main bearing runs hotter than speed and weather explain.',
    'Sample the grease for metal, and inspect the raceways.',
    key('high', ['Main bearing temperature', 'main bearing temp', 'main brg temp', 'rotor bearing temp']),
  ),
];
