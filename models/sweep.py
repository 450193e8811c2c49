"""R of the ten-storey frame against the drift that its connections can take."""

from pathlib import Path

import rfkit

frame = rfkit.load(Path(__file__).with_name("rbs-10-storey.yaml"))
cases = [frame.changed({"studies.static.stop.storey_drift": f"{drift}%"}) for drift in (2, 3, 4)]
results = rfkit.run(cases, out="runs/drift-capacity", only="static")
print(results.cases[["studies.static.stop.storey_drift", "static.Omega", "static.mu", "static.R"]])
