import type { SampleItem } from '../../samples/sample-list.ts';
import type { Connector } from '../connector.entity.ts';
import { describeError } from '../source.ts';
import type { FeedWriter } from './feed-writer.ts';
import { storeAround } from './store-around.ts';

/** Stores what can be stored, and says for each other sample why not. */
export async function storeOrRefuse(
  writer: Pick<FeedWriter, 'write'>,
  connector: Connector,
  samples: readonly SampleItem[],
): Promise<{ tag: string; reason: string }[]> {
  const refusals: { tag: string; reason: string }[] = [];
  await storeAround(
    samples,
    async (part) => {
      for (const { tag } of await writer.write(connector, part))
        refusals.push({
          tag,
          reason: `"${tag}" belongs to another part of the plant, or is a calculated tag.`,
        });
    },
    ({ tag }, error) =>
      refusals.push({ tag, reason: `A sample of "${tag}" cannot be stored: ${describeError(error)}` }),
  );
  return refusals;
}
