<!-- The incident in a sentence, and its main facts. -->
<script lang="ts">
  import { formatDuration, formatTime, formatValue, plural, type Schemas } from '../../lib/index.ts';
  import { durationOf, isStale, severityText, type Incident } from './review.ts';

  let { incident, onassign }: { incident: Incident; onassign: () => void } = $props();

  type Forecast = NonNullable<Schemas['Contribution']['timeToLimit']>;
  const [HOUR_MS, DAY_MS] = [3_600_000, 86_400_000];

  /** A forecast is rough, and must not read as if it were exact. */
  function roughly(ms: number, round: (value: number) => number): string {
    const step = ms >= 2 * DAY_MS ? DAY_MS : ms >= 2 * HOUR_MS ? HOUR_MS : 60_000;
    return step === HOUR_MS ? formatValue(round(ms / step), 'h') : formatDuration(round(ms / step) * step);
  }

  function wait({ earliestMs, latestMs }: Forecast): string {
    if (latestMs === 0) return 'Reached';
    const latest = roughly(latestMs, Math.ceil);
    return earliestMs < 60_000 ? `Within ${latest}` : `${roughly(earliestMs, Math.floor)} to ${latest}`;
  }

  const soonest = $derived(
    incident.contributions
      .flatMap(({ timeToLimit, label, unit }) =>
        timeToLimit && !incident.endedAt ? { ...timeToLimit, label, unit } : [],
      )
      .sort((a, b) => a.earliestMs - b.earliestMs)
      .at(0),
  );
</script>

<section
  data-tone={incident.endedAt || incident.kind !== 'fault' ? 'neutral' : incident.level}
  aria-label="Summary"
>
  <p class="sentence">{incident.summary}</p>
  <dl>
    <div>
      <dt>{incident.endedAt ? 'Lasted' : 'In alarm for'}</dt>
      <dd>
        <strong>{formatDuration(durationOf(incident))}</strong>
        <small>
          {#if incident.episodeCount > 1}in {plural(incident.episodeCount, 'spell')},{/if}
          from {formatTime(incident.startedAt)}
        </small>
      </dd>
    </div>
    <div>
      <dt>Peak score</dt>
      <dd>
        <strong>{severityText(incident)}</strong>
        <small>
          <a href="/models/{incident.modelId}">{incident.modelName}</a>,
          <a href="/versions/{incident.versionId}" class="nowrap">version {incident.versionNumber}</a>
        </small>
      </dd>
    </div>
    {#if soonest}
      <div>
        <dt>Time to {formatValue(soonest.limit, soonest.unit)} limit</dt>
        <dd>
          <strong>{wait(soonest)}</strong>
          <small>
            {soonest.label}{isStale(incident)
              ? `, from ${formatTime(incident.lastAlarmAt)}`
              : ', at this rate'}
          </small>
        </dd>
      </div>
    {/if}
    <div>
      <dt>Assigned to</dt>
      <dd>
        <strong>{incident.assignee ?? 'Nobody'}</strong>
        <small>
          {incident.workOrder ? `Work order ${incident.workOrder}` : 'No work order'}
          {#if incident.actions.length > 0}
            <button
              type="button"
              class="no-print"
              aria-label="Change the assignee or work order"
              onclick={onassign}
            >
              Change
            </button>
          {/if}
        </small>
      </dd>
    </div>
  </dl>
</section>

<style>
  section {
    padding: 14px 18px;
    border: 1px solid var(--line);
    border-left: 4px solid var(--tone);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  .sentence {
    font-size: 1.125rem;
    font-weight: 500;
    line-height: 1.4;
    letter-spacing: -0.01em;
    overflow-wrap: anywhere;
    text-wrap: pretty;
  }

  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
    gap: 10px 20px;
    margin-top: 10px;
  }

  dt,
  small {
    display: block;
    color: var(--muted);
    font-size: 0.78rem;
  }

  dd {
    overflow-wrap: anywhere;
  }

  strong {
    font-size: 1rem;
  }

  button {
    margin: -4px 0;
    padding: 4px;
    border: 0;
    background: none;
    color: var(--accent);
    text-decoration: underline;
    text-underline-offset: 0.2em;
    cursor: pointer;
  }
</style>
