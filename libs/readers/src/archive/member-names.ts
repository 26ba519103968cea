import { fileStem } from '../layout/wide-table.ts';
import { tidy } from '../problem.ts';

const MONTH =
  'jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?';
const YEAR = String.raw`(?:19|20)\d\d`;
/** What tells one period's or one piece's file from the next. A bare year may as well be a tag's number. */
const PERIOD = new RegExp(
  [
    String.raw`(?<!\d)${YEAR}(?:[-_.][01]\d(?:[-_.][0-3]\d)?|[01]\d[0-3]\d)(?:[-_T ]?\d\d(?:[-_.:]?\d\d){1,2}Z?)?(?!\d)`,
    String.raw`(?<!\d)[0-3]\d[-_.][0-3]\d[-_.]${YEAR}(?!\d)`,
    String.raw`(?<![a-z])(?:${YEAR}[-_ ]?)?(?:${MONTH})(?:[-_ ]?${YEAR})?(?![a-z\d])`,
    String.raw`(?<![a-z])(?:part|chunk|week|day)[-_ ]?\d+(?:-[\da-f-]{20,}.*)?`,
    String.raw`\(\d+\)|(?<![a-z])copy(?![a-z])`,
  ].join('|'),
  'gi',
);
const PERIOD_FOLDER = new RegExp(
  String.raw`^(?:${YEAR}|q[1-4]|train(?:ing)?|test|data|csv|(?:year|month|day|date|dt|hour)=.*)$`,
  'i',
);

const withoutPeriod = (name: string): string => name.replace(PERIOD, '').replace(/^[-_. ]+|[-_. ]+$/g, '');

/** "Pump A" for "2024/Pump A_2024-03.csv". */
export const subjectOf = (path: string): string => withoutPeriod(fileStem(path));

function namingFolders(path: string): string[] {
  const folders = path.split('/').slice(0, -1);
  const year = folders.findIndex((folder) => new RegExp(`^${YEAR}$`).test(folder));
  return folders
    .filter(
      (folder, at) => !PERIOD_FOLDER.test(folder) && !(year >= 0 && at > year && /^\d\d?$/.test(folder)),
    )
    .map((folder) => tidy(withoutPeriod(folder.replace(/^\w+=/, ''))))
    .filter((folder) => folder !== '');
}

/** For each path, the folders that name a machine or component: not those of periods, nor those that all share. */
export function machineFolders(paths: readonly string[]): string[][] {
  const all = paths.map(namingFolders);
  let shared = 0;
  while (shared < all[0].length && all.every((folders) => folders[shared] === all[0][shared])) shared++;
  return all.map((folders) => folders.slice(shared));
}

/** What a lone column of values is called. */
export const tagOfMember = (path: string): string => subjectOf(path) || (namingFolders(path).at(-1) ?? '');

/** Folders, and what a Mac or an editor adds unasked. */
export const isClutter = (path: string): boolean =>
  /\/$|(?:^|\/)(?:__MACOSX\/|\.[^./]|~\$|_SUCCESS$|Thumbs\.db$)/i.test(path);

/** Papers that come with data, such as Lookout for Equipment's schema and labels. */
export const isPaper = (path: string): boolean =>
  /\.(?:jsonl?|md|pdf|png|jpe?g|gif|svg|xml|html?|docx?|pptx?|ya?ml|ini|py|ipynb)$|(?:^|\/)(?:read[-_ ]?me|licen[cs]e|labels?|label[-_]data)(?:\.\w+$|$|\/)/i.test(
    path,
  );
