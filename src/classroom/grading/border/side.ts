/** The master's code or the student's, with what it has been given by the other. */
export class Side {
  readonly isMaster: boolean;
  readonly other: Side;
  /** For a value of the other side that does not change, such as a point or a function: this side's. */
  readonly twins: WeakMap<object, object> = new WeakMap();
  /** For a list or a record of the other side: this side's, which was equal to it when one of them last crossed. */
  readonly partners: WeakMap<object, object> = new WeakMap();

  /** Makes the master's side, and with it the student's. */
  constructor(master?: Side) {
    this.isMaster = master === undefined;
    this.other = master ?? new Side(this);
  }

  /** From now on each crosses as the other. Returns this side's. */
  pair<T extends object>(theirs: object, ours: T): T {
    this.twins.set(theirs, ours);
    this.other.twins.set(ours, theirs);
    return ours;
  }
}
