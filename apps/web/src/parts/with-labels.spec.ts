import { withLabels } from './with-labels.ts';

const labels = new Map([
  ['U1.TT1', 'Bearing temperature'],
  ['U1.TT10', 'Winding temperature'],
  ['Flow (t/h)', 'Gas flow at $& duct'],
  ['VT1', 'Vibration'],
  ['VT2', 'Vibration'],
  ['load', 'Generator load'],
  ['3', 'Third'],
]);

test.each([
  ['A change in U1.TT1, U1.TT10.', 'A change in Bearing temperature, Winding temperature.'],
  ['U1.TT1.PV and U1.TT100 and X.U1.TT1', 'U1.TT1.PV and U1.TT100 and X.U1.TT1'],
  ['Flow (t/h) was 3', 'Gas flow at $& duct was 3'],
  ['VT2 rose under load', 'Vibration (VT2) rose under load'],
])('%s', (text, expected) => expect(withLabels(text, labels)).toBe(expected));
