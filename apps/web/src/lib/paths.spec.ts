import fc from 'fast-check';
import { href, matchPath } from './paths.ts';

describe('matchPath', () => {
  it('gives decoded parameters, with or without a last slash', () => {
    expect(matchPath('/models/:id', '/models/a%2Fb/')).toEqual({ id: 'a/b' });
    expect(matchPath('/', '/')).toEqual({});
  });

  it.each(['/models', '/models/1/edit', '/tags/1', '/models/%E0%A4%A'])('does not match %s', (path) => {
    expect(matchPath('/models/:id', path)).toBeUndefined();
  });
});

describe('href', () => {
  it('replaces the keys it is given, drops empty ones and keeps the rest', () => {
    expect(href('/trends?tag=a&tag=b&q=x&last=60', { tag: ['c'], q: '', page: 0 })).toBe(
      '/trends?last=60&tag=c&page=0',
    );
  });

  it('carries any tag names unchanged', () => {
    const names = fc.array(fc.string({ minLength: 1, unit: 'grapheme' }));
    fc.assert(
      fc.property(names, (tag) => {
        expect([...new URL(href('/trends', { tag }), 'http://localhost').searchParams.getAll('tag')]).toEqual(
          tag,
        );
      }),
      { seed: 1 },
    );
  });
});
