import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { repoRoot } from '../testing/public-data.ts';

const pages = globSync(['*.md', 'docs/**/*.md'], { cwd: repoRoot }).map((page) => join(repoRoot, page));
const proseOf = (page: string) => readFileSync(page, 'utf8').replace(/^ *```.*?^ *```/gms, '');

/** As GitHub makes them: a heading that repeats gets a number. */
function anchorsOf(page: string): string[] {
  const slugs = Array.from(proseOf(page).matchAll(/^#+ (.+)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

const links = pages.flatMap((page) =>
  Array.from(
    proseOf(page).matchAll(/\]\((?![a-z]+:)([^)#\s]*)(?:#([^)\s]+))?\)/g),
    ([text, path, anchor]) => ({
      place: `${relative(repoRoot, page)}: ${text}`,
      target: path ? join(dirname(page), path) : page,
      anchor,
    }),
  ),
);

test('every relative link leads to a file, and to its heading', () => {
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ place }) => place)).toEqual([]);
});

test('every page and picture of the manual is linked to', () => {
  const targets = new Set(links.map(({ target }) => relative(repoRoot, target)));
  expect(globSync('docs/**/*.*', { cwd: repoRoot }).filter((file) => !targets.has(file))).toEqual([]);
});
