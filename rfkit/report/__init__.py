"""From an Outcome to the files of a run folder: JSON, CSV, figures and the HTML report."""
