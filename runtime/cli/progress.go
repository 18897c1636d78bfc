package cli

import "github.com/deppc/deppc/runtime/internal/pipeline"

// showProgress gives the job a meter, if the input is files of known size and only the meter would use the terminal.
func (p *Program) showProgress(job *pipeline.Job, input *pipeline.Files, toStdout bool) (stop func()) {
	if !isTerminal(p.Stderr) || toStdout && isTerminal(p.Stdout) || job.Trace {
		return func() {}
	}
	update, draw := input.ProgressBar()
	if draw == nil {
		return func() {}
	}
	meter := NewMeter(p.Stderr)
	job.Notes, job.Progress = meter, update
	return meter.Show(draw)
}
