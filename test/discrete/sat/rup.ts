// A checker of DRAT proofs that need only unit propagation (RUP). It shares no code with the solver.

const numbersOf = (line: string) => line.trim().split(/\s+/).map(Number).slice(0, -1);
const keyOf = (clause: number[]) => clause.toSorted((a, b) => a - b).join();

export function clausesOf(dimacs: string): number[][] {
  const [header, ...lines] = dimacs.trimEnd().split("\n");
  if (Number(header.split(" ")[3]) !== lines.length) throw new Error("the header miscounts the clauses");
  return lines.map(numbersOf);
}

/** Whether each line follows from the formula and the lines before it, and the last is the empty clause. */
export function refutes(drat: string, dimacs: string): boolean {
  const occurrences = new Map<number, Set<number[]>>();
  const byKey = new Map<string, number[][]>();
  const short: number[][] = [];
  const add = (given: number[]) => {
    const clause = [...new Set(given)];
    if (clause.length < 2) short.push(clause);
    byKey.set(keyOf(clause), [...(byKey.get(keyOf(clause)) ?? []), clause]);
    for (const literal of clause) occurrences.set(literal, (occurrences.get(literal) ?? new Set()).add(clause));
  };
  const follows = (lemma: number[]) => {
    if (short.some((clause) => clause.length === 0)) return true;
    const trueOnes = new Set([...lemma.map((literal) => -literal), ...short.flat()]);
    for (const literal of trueOnes) {
      if (trueOnes.has(-literal)) return true;
      for (const clause of occurrences.get(-literal) ?? []) {
        const open = clause.filter((other) => !trueOnes.has(-other));
        if (open.length === 0) return true;
        if (open.length === 1) trueOnes.add(open[0]);
      }
    }
    return false;
  };
  clausesOf(dimacs).forEach(add);
  const lines = drat.trimEnd().split("\n");
  for (const line of lines) {
    if (line.startsWith("d ")) {
      const clause = byKey.get(keyOf(numbersOf(line.slice(2))))?.pop();
      if (!clause) return false;
      for (const literal of clause) occurrences.get(literal)?.delete(clause);
    } else if (follows(numbersOf(line))) add(numbersOf(line));
    else return false;
  }
  return lines.at(-1) === "0";
}
