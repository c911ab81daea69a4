let folder = "/";

/** What the library's code means by `process`. It is no global, or packages would take the worker for Node. */
export const process = {
  env: {} as Record<string, string | undefined>,
  platform: "browser",
  cwd: (): string => folder,
  chdir(absolutePath: string): void {
    folder = absolutePath;
  },
  /** A browser tells no processor time, so the clock stands for it. */
  cpuUsage: () => ({ user: 1000 * performance.now(), system: 0 }),
  constrainedMemory: (): number => 0,
  /** The worker's memory goes with it, so nothing is to be done at its end. */
  once(): void {},
};
