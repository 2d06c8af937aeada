#!/usr/bin/env bash
# sudo profiles/slurm/on_loopback.sh DIR [snakemake options]
# Tries the profile: starts a one-node SLURM, runs the quick workflow through it in DIR, and stops it.
# It needs Debian's slurm-wlm, munge and iproute2. The cluster lives in a network namespace that has
# only a loopback interface, and keeps its files in a temporary folder.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
fail() { echo "on_loopback.sh: $1" >&2; exit 2; }

[[ $# -ge 1 ]] || fail "give the folder for the results"
[[ $EUID -eq 0 ]] || fail "the SLURM daemons need root"
for program in slurmctld slurmd munged ip unshare; do
    command -v $program >/dev/null || fail "$program is missing; install slurm-wlm, munge and iproute2"
done
if [[ -z "${HETMACRO_ISOLATED:-}" ]]; then
    "$root/reproduce.sh" --version >/dev/null # builds .venv while there is a network
    HETMACRO_ISOLATED=1 exec unshare --net --uts --mount "$0" "$@"
fi
ip link set lo up
ip address add 127.0.0.2/8 dev lo # With 127.0.0.1 alone, the resolver gives SLURM no address.
hostname localhost

state=$(mktemp -d)
chmod 755 "$state"
stop() {
    timeout 10 scancel --me || true
    jobs -p | xargs -r kill || true
    wait
    rm -rf "$state"
}
trap stop EXIT
export PATH=$root/.venv/bin:$PATH
# The executor drops SLURM_CONF from a job's environment. This mount shows in our namespace alone.
mkdir "$state/etc"
mount --bind "$state/etc" /etc/slurm
unset SLURM_CONF
cat >"$state/etc/slurm.conf" <<END
ClusterName=loopback
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/controller.pid
SlurmdPidFile=$state/node.pid
SlurmctldLogFile=$state/controller.log
SlurmdLogFile=$state/node.log
ProctrackType=proctrack/linuxproc
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
MinJobAge=7200
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(env -u OMP_NUM_THREADS nproc) RealMemory=7500
PartitionName=all Nodes=localhost Default=YES MaxTime=INFINITE
END
mungekey --create --keyfile "$state/munge.key"
munged --foreground --key-file "$state/munge.key" --socket "$state/munge.socket" \
    --pid-file "$state/munge.pid" --seed-file "$state/munge.seed" --force 2>"$state/munge.log" &
sleep 1
slurmctld -D >/dev/null 2>&1 &
slurmd -D -N localhost >/dev/null 2>&1 &
for _ in {1..10}; do
    [[ "$(timeout 2 sinfo --noheader --format %t 2>/dev/null)" == idle ]] && ready=1 && break
    sleep 1
done
[[ -n "${ready:-}" ]] || { tail "$state"/*.log >&2; fail "SLURM did not start"; }

# This cluster keeps no accounts, so the state of a job comes from squeue.
status=0
hetmacro replicate "$1" "${@:2}" --profile "$root/profiles/slurm" \
    --configfile "$root/config/quick.yaml" --slurm-no-account --slurm-status-command squeue \
    --slurm-init-seconds-before-status-checks 3 || status=$?
echo "Jobs that SLURM ran, by state:" >&2
squeue --states all --noheader --format %T | sort | uniq -c >&2
exit $status
