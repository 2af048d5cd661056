//go:build unix

package process

import (
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"syscall"
)

// prepare gives the program a process group, so that kill reaches the solver
// behind a wrapper script.
func prepare(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	forgetOwnPeak()
}

// forgetOwnPeak shrinks this process and resets its record of peak memory.
// Linux starts a child's record from its parent's, so a large model or result
// read earlier would be charged to every later run. Other systems have no such
// file.
func forgetOwnPeak() {
	debug.FreeOSMemory()
	if file, err := os.OpenFile("/proc/self/clear_refs", os.O_WRONLY, 0); err == nil {
		_, _ = file.WriteString("5") // on failure, peaks err on the high side
		_ = file.Close()
	}
}

func kill(p *os.Process) {
	_ = syscall.Kill(-p.Pid, syscall.SIGKILL) // fails only if the group has just ended
}

func peak(state *os.ProcessState) Bytes {
	resident := Bytes(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return resident
	}
	return resident << 10
}
