"""Ground motions: reading, measures, spectra, scaling and selection."""
