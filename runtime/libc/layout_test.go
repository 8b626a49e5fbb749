//go:build linux && amd64

package libc

import (
	"strings"
	"testing"
	"unsafe"

	"minijit/internal/cc/cctest"
	"minijit/internal/cc/cpp"
	"minijit/runtime"
	"minijit/runtime/libc/native"
)

// These tests hold the Go half of the library to its headers and to its C half.

func including(t *testing.T, names ...string) *cctest.Unit {
	text := "#define _GNU_SOURCE\n#include <" + strings.Join(names, ">\n#include <") + ">\n"
	return cctest.Load(t, text, cpp.Dir{FS: Files{}, Path: IncludeDir})
}

func TestLayoutsMatchTheHeaders(t *testing.T) {
	c := including(t, "time.h", "sys/resource.h", "sys/stat.h", "signal.h", "setjmp.h", "wchar.h")
	c.CheckLayout("struct tm", tm{}, "tm_sec tm_min tm_hour tm_mday tm_mon tm_year tm_wday tm_yday tm_isdst tm_gmtoff tm_zone")
	c.CheckLayout("struct timespec", timespec{}, "tv_sec tv_nsec")
	c.CheckLayout("struct rlimit", rlimit{}, "rlim_cur rlim_max")
	c.CheckLayout("struct stat", fileStatus{}, "_ _ st_nlink st_mode _ st_blksize _")
	c.CheckLayout("struct sigaction", sigaction{}, "sa_handler _ _ sa_flags _")
	c.CheckLayout("mbstate_t", mbstate{}, "__remaining __value")
	c.CheckFields("siginfo_t", runtime.SignalInfo{}, "si_signo _ si_code _ si_pid si_uid si_status _")
	c.CheckValues(cctest.Values{
		"__builtin_offsetof(struct sigaction, sa_mask)": unsafe.Offsetof(sigaction{}.mask),
		"sizeof(siginfo_t)":                             unsafe.Offsetof(signalFrame{}.context),
		"sizeof(void *)":                                pointerSize,
		"sizeof(wchar_t)":                               wcharSize,
	})
	if inC, inGo := c.Value("sizeof(jmp_buf)"), unsafe.Sizeof(native.JumpBuffer{}); inC < int64(inGo) {
		t.Errorf("a jmp_buf has %d bytes, but setjmp writes %d", inC, inGo)
	}
}

func TestConstantsMatchTheHeaders(t *testing.T) {
	including(t, "errno.h").CheckValues(cctest.Values{
		"ENOENT": eNOENT, "EINTR": eINTR, "EIO": eIO, "EBADF": eBADF, "EAGAIN": eAGAIN, "ENOMEM": eNOMEM,
		"EFAULT": eFAULT, "EEXIST": eEXIST, "ENODEV": eNODEV, "EISDIR": eISDIR, "EINVAL": eINVAL, "EMFILE": eMFILE,
		"ENOTTY": eNOTTY, "EFBIG": eFBIG, "ENOSPC": eNOSPC, "ESPIPE": eSPIPE, "EPIPE": ePIPE, "ERANGE": eRANGE,
		"ENOSYS": eNOSYS, "EOVERFLOW": eOVERFLOW, "EILSEQ": eILSEQ, "ECANCELED": eCANCELED,
	})
	including(t, "sys/syscall.h").CheckValues(cctest.Values{
		"SYS_read": sysRead, "SYS_write": sysWrite, "SYS_open": sysOpen, "SYS_close": sysClose, "SYS_stat": sysStat,
		"SYS_fstat": sysFstat, "SYS_lstat": sysLstat, "SYS_lseek": sysLseek, "SYS_mmap": sysMmap,
		"SYS_mprotect": sysMprotect, "SYS_munmap": sysMunmap, "SYS_brk": sysBrk, "SYS_pread64": sysPread,
		"SYS_pwrite64": sysPwrite, "SYS_access": sysAccess, "SYS_pipe": sysPipe, "SYS_sched_yield": sysSchedYield,
		"SYS_dup": sysDup, "SYS_dup2": sysDup2, "SYS_nanosleep": sysNanosleep, "SYS_getpid": sysGetpid,
		"SYS_exit": sysExit, "SYS_getcwd": sysGetcwd, "SYS_rename": sysRename, "SYS_mkdir": sysMkdir,
		"SYS_rmdir": sysRmdir, "SYS_creat": sysCreat, "SYS_unlink": sysUnlink, "SYS_gettimeofday": sysGettimeofday,
		"SYS_getuid": sysGetuid, "SYS_getgid": sysGetgid, "SYS_geteuid": sysGeteuid, "SYS_getegid": sysGetegid,
		"SYS_getppid": sysGetppid, "SYS_gettid": sysGettid, "SYS_time": sysTime, "SYS_clock_gettime": sysClockGettime,
		"SYS_exit_group": sysExitGroup, "SYS_getrandom": sysGetrandom,
	})
	including(t, "signal.h").CheckValues(cctest.Values{
		"SIGINT": runtime.SIGINT, "SIGQUIT": runtime.SIGQUIT, "SIGILL": runtime.SIGILL, "SIGTRAP": runtime.SIGTRAP,
		"SIGABRT": runtime.SIGABRT, "SIGBUS": runtime.SIGBUS, "SIGFPE": runtime.SIGFPE, "SIGKILL": runtime.SIGKILL,
		"SIGSEGV": runtime.SIGSEGV, "SIGPIPE": runtime.SIGPIPE, "SIGTERM": runtime.SIGTERM, "SIGCHLD": runtime.SIGCHLD,
		"SIGCONT": runtime.SIGCONT, "SIGSTOP": runtime.SIGSTOP, "SIGTTOU": runtime.SIGTTOU, "SIGURG": runtime.SIGURG,
		"SIGXFSZ": runtime.SIGXFSZ, "SIGVTALRM": runtime.SIGVTALRM, "SIGPROF": runtime.SIGPROF,
		"SIGWINCH": runtime.SIGWINCH, "SIGIO": runtime.SIGIO, "NSIG": runtime.LastSignal + 1,
		"SIG_DFL": handlerDefault, "SIG_IGN": handlerIgnore, "SIG_ERR": handlerError,
		"SA_RESTART": flagRestart, "SA_NODEFER": flagNoDefer, "SA_RESETHAND": flagResetHand,
	})
	including(t, "fcntl.h", "sys/mman.h", "sys/resource.h", "sys/stat.h", "limits.h").CheckValues(cctest.Values{
		"O_RDONLY": oReadOnly, "O_WRONLY": oWriteOnly, "O_RDWR": oReadWrite, "O_ACCMODE": oAccess, "O_CREAT": oCreate,
		"O_EXCL": oExclusive, "O_TRUNC": oTruncate, "O_APPEND": oAppend, "O_NONBLOCK": oNonblock,
		"O_CLOEXEC": oCloseExec, "F_DUPFD": fDup, "F_GETFD": fGetFD, "F_SETFD": fSetFD, "F_GETFL": fGetFlags,
		"F_SETFL": fSetFlags, "F_DUPFD_CLOEXEC": fDupCloseExec, "FD_CLOEXEC": fdCloseExec,
		"S_IFMT": modeType, "S_IFIFO": modeFIFO, "PIPE_BUF": pipeAtom, "RLIMIT_FSIZE": limitFileSize,
		"RLIMIT_NOFILE": limitOpenFiles, "RLIM_INFINITY": unlimited, "PROT_READ|PROT_WRITE": protReadWrite,
		"MAP_FIXED": mapFixed, "MAP_ANONYMOUS": mapAnonymous, "MAP_PRIVATE": mapPrivate,
	})
	including(t, "stdio.h", "wchar.h", "time.h", "locale.h", "fenv.h").CheckValues(cctest.Values{
		"EOF": eof, "WEOF": wideEOF, "_IOFBF": fullyBuffered, "_IOLBF": lineBuffered, "_IONBF": unbuffered,
		"CLOCK_REALTIME": clockRealtime, "CLOCK_MONOTONIC": clockMonotonic, "CLOCK_PROCESS_CPUTIME_ID": clockProcess,
		"CLOCK_THREAD_CPUTIME_ID": clockThread, "LC_CTYPE": categoryCtype, "LC_ALL": categoryAll,
		"FE_TONEAREST >> 10": toNearest, "FE_DOWNWARD >> 10": downward, "FE_UPWARD >> 10": upward,
		"FE_TOWARDZERO >> 10": towardZero,
	})
}

func TestGoMatchesTheEmbeddedSources(t *testing.T) {
	including(t, "../src/file.h").CheckFields("FILE", file{}, "read_next read_end write_next write_end _")
	including(t, "../src/hot_printf.c").CheckValues(cctest.Values{"TO_NEAREST": toNearest})
	including(t, "../src/malloc.c").CheckValues(cctest.Values{"HEADER": chunkHeader, "EINVAL": eINVAL, "ENOMEM": eNOMEM})
	classes := including(t, "../src/wctype.c")
	for i, class := range characterClasses {
		classes.CheckValues(cctest.Values{strings.ToUpper(class.name): i + 1})
	}
}
