import { api, inParts, unwrap, type Schemas } from '../../lib/index.ts';

export type Mapping = Schemas['TemplateMapping'];

export interface Target {
  assetId: string;
  code: string;
  tags: Record<string, string | null>;
}

const PART = 50;

/** Applies a template to any number of machines, in parts. A preview is asked for again only when its target changes. */
export class TemplateRequests {
  private readonly params: { path: { id: string } };
  private readonly known = new Map<string, Mapping>();

  constructor(id: string) {
    this.params = { path: { id } };
  }

  async preview(pattern: string, all: Target[], signal: AbortSignal): Promise<Mapping[]> {
    const { params, known } = this;
    const keyOf = (target: Target): string => JSON.stringify([pattern, target]);
    for (const targets of inParts(
      all.filter((target) => !known.has(keyOf(target))),
      PART,
    )) {
      const { mappings } = await unwrap(
        api.POST('/api/v1/templates/{id}/preview', { params, body: { pattern, targets }, signal }),
      );
      for (const [index, target] of targets.entries()) known.set(keyOf(target), mappings[index]);
    }
    return all.flatMap((target) => known.get(keyOf(target)) ?? []);
  }

  async apply(
    pattern: string,
    all: Target[],
    ranges: Schemas['TimeRange'][] | undefined,
    onProgress: (share: number) => void,
  ): Promise<void> {
    this.known.clear();
    for (const [index, targets] of inParts(all, PART).entries()) {
      onProgress((index * PART) / all.length);
      await unwrap(
        api.POST('/api/v1/templates/{id}/apply', { params: this.params, body: { pattern, targets, ranges } }),
      );
    }
  }
}
