/** Two times, by default in milliseconds since 1970 in UTC. Whoever takes one says whether `to` is inside it. */
export interface TimeRange<Time = number> {
  readonly from: Time;
  readonly to: Time;
}
