export interface IdRow<Id = string> {
  id: Id;
}

export interface CountRow {
  count: number;
}
