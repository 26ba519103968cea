/** Two times, by default in milliseconds since 1970 in UTC. Whoever takes one says whether `to` is inside it. */
export interface TimeRange<Time = number> {
  /** The earlier time. */
  readonly from: Time;
  /** The later time. */
  readonly to: Time;
}
