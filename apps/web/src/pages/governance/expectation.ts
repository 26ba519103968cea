import { formatPercent } from '../../lib/index.ts';

/** A short training may see no alarm at all, which is no promise that there will be none. */
export const expectation = (figure: number, format: (figure: number) => string = formatPercent): string =>
  figure > 0 ? `${format(figure)} expected` : 'None seen in training';
