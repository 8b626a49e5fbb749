package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// buildOnce runs a compiler's command, unless the binary that it writes was built
// by the same command from the same files on the same kind of machine. Either way
// it returns the processor time that the build took, which it keeps beside the
// binary. Unlike the clock's time, that hardly depends on how busy the machine was.
func buildOnce(command, files []string, binary string) (time.Duration, error) {
	digest := sha256.New()
	fmt.Fprintln(digest, describeMachine(), command)
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return 0, err
		}
		digest.Write(text)
	}
	key, record := fmt.Sprintf("%x ", digest.Sum(nil)), binary+".built"
	if _, err := os.Stat(binary); err == nil {
		saved, _ := os.ReadFile(record) // without a record, it is built again
		if took, ok := strings.CutPrefix(string(saved), key); ok {
			return time.ParseDuration(took)
		}
	}
	if err := os.RemoveAll(record); err != nil {
		return 0, err
	}
	fmt.Fprintln(os.Stderr, "suite: building", binary)
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return 0, err
	}
	took := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	return took, os.WriteFile(record, []byte(key+took.String()), 0o666)
}
