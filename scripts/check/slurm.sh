#!/usr/bin/env bash
# Usage: slurm.sh PYTHON [COMMAND...]
#
# Starts a real one-node Slurm, runs COMMAND in it (by default the tests of jobs/), and stops it.
# No service is installed: Slurm's packages are unpacked into a scratch folder, beside the
# configuration and the state, and the daemons live in a network namespace that has only loopback.
set -euo pipefail
python=$(realpath --no-symlinks "$1")
shift
self=$(realpath "$0")
cd "$(dirname "$self")/../.."
source scripts/setup/debian.sh

# With a trap, bash lets its foreground command end first: the daemons stop before their files go.
trap 'exit 1' INT TERM

if [[ -z ${SLURM_SCRATCH:-} ]]; then
    can_be_root || die "Slurm's node daemon needs root. Run this as root, or with sudo rights."
    scratch=$(mktemp -d)
    trap 'as_root rm -rf "$scratch"' EXIT
    chmod 755 "$scratch" # munged wants its socket within everyone's reach
    # Slurm's plug-in opens PMIx by a fixed path, which belongs to this package.
    installed libpmix-dev || install_packages libpmix-dev
    say "Unpacking Slurm into $scratch"
    unpack_packages "$scratch/root" slurmctld slurmd slurm-client munge iproute2
    as_root unshare --net --uts env SLURM_SCRATCH="$scratch" "$self" "$python" "$@"
    exit
fi

scratch=$SLURM_SCRATCH
root=$scratch/root
export PATH=${python%/*}:$root/usr/sbin:$root/usr/bin:$root/sbin:$root/bin:$PATH:/usr/sbin:/sbin
LD_LIBRARY_PATH=$(library_path "$root")
plugins=$({ compgen -G "$root/usr/lib/*/slurm-wlm" || compgen -G '/usr/lib/*/slurm-wlm'; } | head -n 1)
export LD_LIBRARY_PATH=$plugins:${LD_LIBRARY_PATH%:}
export SLURM_CONF=$scratch/slurm.conf

hostname localhost
ip link set lo up
# getaddrinfo answers for IPv4 only if there is an address besides 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

mkdir "$scratch"/{state,spool}
# The links that installing would have made.
for program in "$root"/usr/sbin/*-wlm; do
    [[ ! -f $program ]] || ln -s "$program" "${program%-wlm}"
done

# The node claims more than the machine has, so that the scripts' own requests are granted.
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$scratch/munge.socket,cred_expire=5
PluginDir=$plugins
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=100000
PartitionName=test Nodes=localhost Default=YES MaxTime=INFINITE
CONF

# within SECONDS COMMAND...: waits for COMMAND to succeed.
within() {
    local deadline=$((SECONDS + $1))
    until "${@:2}" 2>/dev/null; do
        ((SECONDS < deadline)) || return 1
        sleep 0.2
    done
}
node_is_idle() { [[ $(sinfo --noheader --format %t) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

daemons=()
start() {
    # In a session of its own, or Ctrl-C would end it before it has ended its jobs.
    setsid "$@" >"$scratch/$1.log" 2>&1 &
    daemons=("$!" "${daemons[@]}")
}
stop() {
    local daemon
    timeout 20 scancel --partition test || true
    within 40 queue_is_empty || true
    for daemon in "${daemons[@]}"; do
        kill "$daemon" 2>/dev/null || true
        wait "$daemon" || true
    done
}
trap stop EXIT

(umask 077 && head -c 128 /dev/urandom >"$scratch/munge.key")
start munged --foreground --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
    --pid-file "$scratch/munged.pid" --seed-file "$scratch/munge.seed"
within 10 test -S "$scratch/munge.socket" || die "munged did not start: $(cat "$scratch/munged.log")"
start slurmctld -D
start slurmd -D -d "$(command -v slurmstepd)"
within 30 node_is_idle || die "Slurm did not start: $(tail -n 15 "$scratch"/*.log)"
say "$(sinfo --version) is up."

# Open MPI passes over loopback unless told to use it.
export OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl_tcp_if_include=lo OMPI_MCA_mpi_yield_when_idle=1
[[ $# -gt 0 ]] || set -- "$python" -B -m pytest -p no:cacheprovider --basetemp "$scratch/jobs" tests/jobs/under_slurm.py
"$@"
