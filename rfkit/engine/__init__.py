"""OpenSees. Everything here but `commands`, `jobs.describe` and `script` runs in worker processes only."""
