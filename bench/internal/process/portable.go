//go:build !unix

package process

import (
	"os"
	"os/exec"
)

// These systems have no process groups, and do not report peak memory.

func prepare(*exec.Cmd) {}

func kill(p *os.Process) {
	_ = p.Kill() // fails only if the program has just ended
}

func peak(*os.ProcessState) Bytes { return 0 }
