import { isLinkLocal, refusingLinkLocal } from './link-local.ts';

// Nothing here opens a socket or asks a real resolver.

test.each([
  '169.254.7.7',
  '0xa9fe0707',
  '2851997447',
  '[fe80::1]',
  '[::ffff:169.254.7.7]',
  '[64:ff9b::169.254.7.7]',
])('%s is link-local', (host) => {
  expect(isLinkLocal(new URL(`http://${host}/`).hostname)).toBe(true);
});

test.each(['127.0.0.1', '10.1.2.3', '169.253.0.1', '[::1]', 'cmms.example'])('%s is not', (host) => {
  expect(isLinkLocal(host)).toBe(false);
});

test('a name is refused when any of its addresses is link-local', async () => {
  const lookUp = (...addresses: string[]) =>
    new Promise((resolve) => {
      const resolver = (_host, _options, done) =>
        done(
          null,
          addresses.map((address) => ({ address, family: 4 })),
        );
      refusingLinkLocal(resolver)('cmms.example', { all: true }, (error, found) =>
        resolve(error?.message ?? found),
      );
    });
  expect(await lookUp('10.1.2.3', '169.254.7.7')).toMatch(/link-local/);
  expect(await lookUp('10.1.2.3')).toEqual([{ address: '10.1.2.3', family: 4 }]);
});
