export interface IdRow<Id = string> {
  id: Id;
}

export interface CountRow {
  count: number;
}

export interface TimeRow {
  time: Date | null;
}
