//go:build linux && amd64

package system

import (
	"os"
	"strings"
	"testing"
	"unsafe"

	"minijit/internal/cc/cctest"
	"minijit/internal/cc/cpp"
	"minijit/internal/tier"
	"minijit/runtime"
)

func including(t *testing.T, name string) *cctest.Unit {
	return cctest.Load(t, "#include <"+name+">\n", cpp.Dir{FS: Files{}, Path: root + "src"})
}

func TestGoMatchesTheSupportCode(t *testing.T) {
	c := including(t, "start.c")
	c.CheckFields("__typeof__(__shared)", shared{}, "main_thread stack stack_size thread_stack_size fork_exit pid owns_process "+
		"event status code address registers thread_key threads cleanups main_ended library_signals _")
	c.CheckValues(cctest.Values{
		"sizeof __shared":                      unsafe.Offsetof(shared{}.noCleanup),
		"sizeof __actions":                     unsafe.Sizeof(signalActions),
		"sizeof __actions[0]":                  unsafe.Sizeof(signalActions[0]),
		"REG_RIP * sizeof *__shared.registers": unsafe.Offsetof(savedRegisters{}.pc),

		"NO_EVENT": noEvent, "EVENT_CLAIMED": eventClaimed, "EVENT_FAULT": eventFault, "EVENT_EXIT": eventExit,
		"SIGILL": runtime.SIGILL, "SIGTRAP": runtime.SIGTRAP, "SIGABRT": runtime.SIGABRT, "SIGBUS": runtime.SIGBUS,
		"SIGFPE": runtime.SIGFPE, "SIGSEGV": runtime.SIGSEGV, "SIGURG": runtime.SIGURG, "SIGPROF": runtime.SIGPROF,
		"NSIG": runtime.LastSignal + 1, "DISPATCHED": runtime.ReservedSignals, "RESERVED": runtime.ReservedSignals | runtime.ThreadSignals,
	})
	including(t, "thread.c").CheckValues(cctest.Values{"STACK_FACTOR": runtime.StackFactor})
}

func TestGoMatchesTheMailbox(t *testing.T) {
	c := including(t, "requests.c")
	c.CheckFields("struct mailbox", mailbox{}, "slots bell server_sleeps answers client_sleeps spins poll_interval waits_for_tier2 ready_to_fork")
	c.CheckFields("struct countdown", tier.Countdown{}, "left expiries granted resume first_sp")
	c.CheckValues(cctest.Values{
		"WANTS_CODE": wantsCode, "IS_HOT": isHot, "IS_HOT_AND_DEEP": isHotAndDeep, "WILL_FORK": willFork,
		"KIND_BITS": kindBits, "POINT_BITS": pointBits,
	})
}

func TestSupportCodeDefinesTheSignalFunctions(t *testing.T) {
	c := including(t, "handlers.c")
	for _, name := range signalFunctions {
		if !c.TypeOf(name).IsFunc() {
			t.Errorf("%s is not a function", name)
		}
	}
}

// src/glibc.h and cleanup.go restate parts of glibc's headers, which a user need not have.
func TestCopiesMatchTheHeadersOfGlibc(t *testing.T) {
	if _, err := os.Stat("/usr/include/ucontext.h"); err != nil {
		t.Skip(err)
	}
	text := "#define _GNU_SOURCE\n"
	for header := range strings.FieldsSeq("dirent errno limits pthread signal stdio threads ucontext sys/mman sys/resource sys/syscall") {
		text += "#include <" + header + ".h>\n"
	}
	var config cpp.Config
	Configure(&config)
	glibc, ours := cctest.Load(t, text, config.SystemDirs...), including(t, "glibc.h")

	glibc.CheckFields("FILE", stream{}, "_flags _ _chain _fileno _ _lock")
	glibc.CheckValues(cctest.Values{"_IO_ERR_SEEN": streamError, "SYS_read": sysRead, "SYS_write": sysWrite, "SYS_futex": sysFutex})

	const sameInBoth = `NSIG SIG_BLOCK SIG_UNBLOCK SIG_SETMASK SI_TKILL SS_DISABLE SIG_DFL SIG_IGN SIG_HOLD SIG_ERR
		SA_SIGINFO SA_ONSTACK SA_RESTART SA_NODEFER SA_RESETHAND SYS_exit SYS_sigaltstack SYS_futex EAGAIN RLIMIT_AS
		RLIM_INFINITY MAP_FAILED thrd_success thrd_error PTHREAD_DESTRUCTOR_ITERATIONS PTHREAD_KEYS_MAX REG_RIP
		sizeof(sigset_t) sizeof(stack_t) sizeof(pthread_attr_t) sizeof(pthread_t) sizeof(pthread_key_t)`
	for expr := range strings.FieldsSeq(sameInBoth) {
		ours.CheckValues(cctest.Values{expr: glibc.Value(expr)})
	}
	for _, pair := range [][2]string{
		{"PROT_READ_WRITE", "PROT_READ | PROT_WRITE"},
		{"MAP_PRIVATE_ANONYMOUS", "MAP_PRIVATE | MAP_ANONYMOUS"},
		{"sizeof(struct sigaction)", "sizeof(struct sigaction)"},
		{"sizeof(struct rlimit)", "sizeof(struct rlimit)"},
		{"&((unwind_buffer *)0)->outer", "&((__pthread_unwind_buf_t *)0)->__pad"},
		{"&((struct sigaction *)0)->mask", "&((struct sigaction *)0)->sa_mask"},
		{"&((struct sigaction *)0)->flags", "&((struct sigaction *)0)->sa_flags"},
		{"&((struct dirent *)0)->name", "&((struct dirent *)0)->d_name"},
		{"&((siginfo_t *)0)->code", "&((siginfo_t *)0)->si_code"},
		{"&((siginfo_t *)0)->address", "&((siginfo_t *)0)->si_addr"},
		{"&((ucontext_t *)0)->stack", "&((ucontext_t *)0)->uc_stack"},
		{"&((ucontext_t *)0)->registers", "&((ucontext_t *)0)->uc_mcontext.gregs"},
		{"&((ucontext_t *)0)->mask", "&((ucontext_t *)0)->uc_sigmask"},
	} {
		ours.CheckValues(cctest.Values{pair[0]: glibc.Value(pair[1])})
	}
}
