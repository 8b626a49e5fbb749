package libc

import (
	"strconv"

	"minijit/runtime"
)

func (c call) strsignal() int64 { return int64(c.constant(describeSignal(c.signalNumber(0)))) }

func describeSignal(signal runtime.Signal) string {
	switch {
	case signal >= 1 && int(signal) < len(signalDescriptions):
		return signalDescriptions[signal]
	case signal >= runtime.SIGRTMIN && signal <= runtime.LastSignal:
		return "Real-time signal " + strconv.Itoa(int(signal-runtime.SIGRTMIN))
	}
	return "Unknown signal " + strconv.Itoa(int(signal))
}

var signalDescriptions = [...]string{
	1:  "Hangup",
	2:  "Interrupt",
	3:  "Quit",
	4:  "Illegal instruction",
	5:  "Trace/breakpoint trap",
	6:  "Aborted",
	7:  "Bus error",
	8:  "Floating point exception",
	9:  "Killed",
	10: "User defined signal 1",
	11: "Segmentation fault",
	12: "User defined signal 2",
	13: "Broken pipe",
	14: "Alarm clock",
	15: "Terminated",
	16: "Stack fault",
	17: "Child exited",
	18: "Continued",
	19: "Stopped (signal)",
	20: "Stopped",
	21: "Stopped (tty input)",
	22: "Stopped (tty output)",
	23: "Urgent I/O condition",
	24: "CPU time limit exceeded",
	25: "File size limit exceeded",
	26: "Virtual timer expired",
	27: "Profiling timer expired",
	28: "Window changed",
	29: "I/O possible",
	30: "Power failure",
	31: "Bad system call",
}
