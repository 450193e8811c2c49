"""One module for each procedure. It asks the runner for jobs and returns Findings."""
