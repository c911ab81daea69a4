import { ABSENT, changingInput, type Inputs, inputName, partsOf, VOUCHED } from "../../inputs/inputs.js";
import type { Environment } from "../../run-record.js";
import type { Configuration } from "../configuration.js";
import { currentEnvironment } from "../environment.js";
import { packagesOf } from "./packages.js";
import { packageValue, valueNow } from "./values.js";

/** What a function loads by `import()` is not among what it captures, unless it is Node's or agplab's own. */
const IMPORTS_LATE = /\bimport\s*\((?!\s*["'`](node:|agplab["'`]))/;

export interface Standpoint {
  /** When the experiment began, which is the value of all that is unknown. Without it, any value is right for those. */
  readonly began?: string;
  /** Whether any value is right for a variable that is not set here, as when another shell makes the runs. */
  readonly isFromOutside?: boolean;
}

/** This agplab and the values of inputs, each as it was when it was first asked for. */
export class Present {
  readonly environment: Environment = currentEnvironment();
  private readonly values = new Map<string, string>();
  private readonly byConfiguration = new Map<string, Inputs>();

  constructor(private readonly standpoint: Standpoint = {}) {}

  /** The inputs that show in a solver's text. */
  inputsOf({ key, solver }: Configuration): Inputs {
    if (!this.byConfiguration.has(key)) {
      const inputs = packagesOf(solver).map(([name, folder]) => [inputName("package", name), packageValue(folder)]);
      if (solver.nodes.some((node) => node.kind === "function" && IMPORTS_LATE.test(node.expression))) {
        inputs.push([inputName("unknown", "import() inside a function"), ABSENT]);
      }
      this.byConfiguration.set(key, Object.fromEntries(inputs));
    }
    return this.byConfiguration.get(key) as Inputs;
  }

  /** The name of one of a run's inputs that has another value now. */
  changedAmong(inputs: Inputs = {}, configuration: Configuration): string | undefined {
    return Object.keys(inputs).find((name) => {
      const { kind } = partsOf(name);
      if (kind === "unknown") return this.standpoint.began !== undefined && inputs[name] !== this.standpoint.began;
      if (kind === "package") return inputs[name] !== this.inputsOf(configuration)[name];
      if (!this.values.has(name)) this.values.set(name, valueNow(name, configuration.standIns));
      const value = this.values.get(name);
      return inputs[name] !== value && !(this.standpoint.isFromOutside && kind === "variable" && value === ABSENT);
    });
  }

  /** What to record for a run that has just ended, from the inputs in its text and those that its process has read. */
  inputsOfRun({ [VOUCHED]: vouched, ...read }: Inputs, { standIns }: Configuration): Inputs | undefined {
    const inputs = Object.entries(read).flatMap(([name, value]) => {
      const { kind } = partsOf(name);
      if (kind === "package" || (kind !== "unknown" && value === valueNow(name, standIns))) return [[name, value]];
      return vouched ? [] : [[kind === "unknown" ? name : changingInput(name), this.standpoint.began]];
    });
    return inputs.length > 0 ? Object.fromEntries(inputs.sort()) : undefined;
  }
}
