import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { until } from "./support.js";

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** A real Slurm cluster of one node, on loopback, in a scratch folder. Its arrays hold at most four tasks. */
export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), "agplab-slurm-"));
  const at = (name: string) => join(folder, name);
  const [controllerPort, nodePort] = await freePorts(2);
  const { username } = userInfo();
  chmodSync(folder, 0o755);
  for (const name of ["state", "spool"]) mkdirSync(at(name));
  writeFileSync(at("key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    at("slurm.conf"),
    `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${at("munge.socket")}
StateSaveLocation=${at("state")}
SlurmdSpoolDir=${at("spool")}
SlurmctldPidFile=${at("slurmctld.pid")}
SlurmdPidFile=${at("slurmd.pid")}
SlurmctldLogFile=${at("slurmctld.log")}
SlurmdLogFile=${at("slurmd.log")}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=4
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000 State=UNKNOWN
PartitionName=main Nodes=localhost Default=YES MaxTime=3 State=UP
PartitionName=long Nodes=localhost State=UP
`,
  );
  const env = { SLURM_CONF: at("slurm.conf"), PATH: `${process.env.PATH}:/usr/sbin` };
  const ask = (command: string, ...words: string[]) =>
    execFileSync(command, words, { env, encoding: "utf8", stdio: "pipe" });
  const daemons: ChildProcess[] = [];
  const launch = async (command: string, ...words: string[]) => {
    const daemon = spawn(command, words, { env, stdio: "ignore" });
    await once(daemon, "spawn");
    daemons.unshift(daemon);
  };
  const stopDaemons = async () => {
    for (const daemon of daemons) if (daemon.kill()) await once(daemon, "exit");
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const files = { "key-file": "key", socket: "munge.socket", "pid-file": "munged.pid", "seed-file": "seed" };
    await launch("munged", "--foreground", ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`));
    await until(() => existsSync(at("munge.socket")));
    await launch("slurmctld", "-D");
    await launch("slurmd", "-D", "-N", "localhost");
    await until(() => ask("sinfo", "--noheader", "--format=%t").includes("idle"));
  } catch (error) {
    await stopDaemons();
    throw error;
  }
  const stop = async () => {
    try {
      ask("scancel", `--user=${username}`);
      await until(() => ask("squeue", "--noheader") === "");
    } finally {
      await stopDaemons();
    }
  };
  return { env, ask, stop };
}
