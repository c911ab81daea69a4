/**
 * What answers may do besides returning data: change their arguments, or return an object with some method. A hand-in may do
 * just what the master's own solution does.
 */
export class Liberties {
  private readonly granted: Set<string>;
  private readonly isLearning: boolean;

  /** Without a list, everything is granted and noted. That is for the run of the master's own solution. */
  constructor(granted: readonly string[] | undefined) {
    this.granted = new Set(granted);
    this.isLearning = granted === undefined;
  }

  get list(): string[] {
    return [...this.granted];
  }

  /** Whether it is worth looking for changes. */
  mightChangeArguments(name: string): boolean {
    return this.isLearning || this.mayChangeArguments(name);
  }

  mayChangeArguments(name: string): boolean {
    return this.allows(`${name} changes its arguments`);
  }

  /** Whether its objects are used through their methods, and so may change while a check holds them. */
  mayHaveState(name: string): boolean {
    return this.allows(`${name} gives objects with methods`);
  }

  mayDefine(name: string, method: PropertyKey): boolean {
    return this.allows(`${name} defines ${String(method)}`);
  }

  private allows(liberty: string): boolean {
    if (this.isLearning) this.granted.add(liberty);
    return this.granted.has(liberty);
  }
}
