import fc from 'fast-check';
import { readPoints } from './line-protocol.ts';
import { toSamples } from './to-samples.ts';

const NOW = 1_700_000_000_000;
const read = (text: string) => toSamples(text, 'ns', NOW);

test('a point gives a sample for each field, named by its series', () => {
  const text = [
    '# a comment',
    '',
    'mill,unit=2,name=A current=38.5,count=-3i,total=7u,big=1e3,running=T,value=.5 1709280000123456789\r',
    '  U1.TEMP value="61.5",mode="Off",note="I/O \\"Timeout\\""',
    'opc speed=3,Quality="Bad (0x80000000)"',
    'opc speed=4,Quality="The operation succeeded. StatusGood (0x0)"',
  ].join('\n');
  const time = 1_709_280_000_123;
  expect(read(text).samples).toEqual([
    ...Object.entries({
      '.current': 38.5,
      '.count': -3,
      '.total': 7,
      '.big': 1000,
      '.running': 1,
      '': 0.5,
    }).map(([field, value]) => ({ tag: `mill.A.2${field}`, time, value })),
    { tag: 'U1.TEMP', time: NOW, value: 61.5 },
    { tag: 'U1.TEMP.mode', time: NOW, value: 0 },
    { tag: 'U1.TEMP.note', time: NOW, value: null, quality: 'I/O "Timeout"' },
    { tag: 'opc.speed', time: NOW, value: 3, quality: 'Bad (0x80000000)' },
    { tag: 'opc.speed', time: NOW, value: 4 },
  ]);
});

test.each([
  ['m', 'expected a space and then fields'],
  ['m,t= v=1', "expected the tag's value"],
  ['m v', 'expected "=" after the field key "v"'],
  ['m v=1,5', 'expected "=" after the field key "5"'],
  ['m v=NaN', 'expected a number'],
  ['m v=1.5i', 'expected a number'],
  ['m v="open', 'expected a whole-number timestamp'],
  ['m\0 v=1', "a tag's name is not UTF-8"],
  ['m v=1 17.5', 'expected a whole-number timestamp'],
  ['m v=1 1709280000', '1709280000 is not between 1971 and 2261'],
])('%s is refused by its line', (line, cause) => {
  expect(read(`m v=1\n${line}\nm v="3"`)).toMatchObject({
    samples: [{ value: 1 }, { value: 3 }],
    badLines: [expect.stringContaining(`Line 2: ${cause}`)],
  });
});

test('names and text come back as they were before escaping', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a ,="\\#°') });
  const name = text.map((middle) => `a${middle}a`);
  const escaped = (given: string, marks: RegExp) => given.replace(marks, '\\$&');
  fc.assert(
    fc.property(name, name, name, text, (measurement, key, tagValue, value) => {
      const [k, v] = [key, tagValue].map((each) => escaped(each, /[, =]/g));
      const line = `${escaped(measurement, /[, ]/g)},${k}=${v} ${k}="${escaped(value, /["\\]/g)}" 5`;
      expect([...readPoints(line)]).toEqual([
        { line: 1, measurement, tags: [[key, tagValue]], fields: [[key, value]], timestamp: 5n },
      ]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
