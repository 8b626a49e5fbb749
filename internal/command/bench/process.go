package bench

import (
	"hash/maphash"
	"io"
	"os"
	"os/exec"
	"slices"
	"sync"
	"syscall"
	"time"
)

// execute times a process from its start to its end. It returns the end of its
// standard error too. No exit status is an error.
func (s *session) execute(cmd *exec.Cmd, input *os.File) (result sample, stderr []byte, err error) {
	var digest maphash.Hash
	digest.SetSeed(s.seed)
	var messages tail
	cmd.Stdout, cmd.Stderr = &digest, &messages
	if input != nil {
		cmd.Stdin = input
	}
	cmd.WaitDelay = time.Second // for a child of the program that keeps the pipes open
	start := time.Now()
	err = cmd.Run()
	result.total = time.Since(start)
	if cmd.ProcessState == nil {
		return sample{}, nil, err
	}
	result.outcome = outcome{shellStatus(cmd.ProcessState), digest.Sum64()}
	return result, messages, nil
}

// shellStatus returns the exit status, or 128 plus the fatal signal.
func shellStatus(state *os.ProcessState) int {
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return 128 + int(status.Signal())
	}
	return state.ExitCode()
}

// tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const limit = 32 << 10
	if *t = append(*t, p...); len(*t) > 2*limit {
		*t = slices.Delete(*t, 0, len(*t)-limit)
	}
	return len(p), nil
}

// recorder passes input on through a pipe, and keeps a copy.
type recorder struct {
	pipe *os.File // the end to read

	mu    sync.Mutex
	taken []byte
}

// record starts a recorder. A nil source is empty.
func record(source io.Reader) (*recorder, error) {
	pipe, sink, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	r := &recorder{pipe: pipe}
	go func() {
		defer sink.Close()
		if source != nil {
			// Input that cannot be read has ended, and so has input that nobody wants.
			_, _ = io.Copy(sink, io.TeeReader(source, r))
		}
	}()
	return r, nil
}

func (r *recorder) Write(p []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.taken = append(r.taken, p...)
	return len(p), nil
}

// stop returns all that came out of the pipe, and perhaps a little more.
func (r *recorder) stop() []byte {
	r.pipe.Close()
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.taken
}
