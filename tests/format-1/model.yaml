# Every later version must read this file and the run folder beside it. Never edit either.
rfkit: 1
name: A model of format 1
building:
  storeys:
    1-2: {height: 4 m, weight: 900 kN, gravity: 1000 kN}
  steel: A992
  damping: {ratio: 2%, modes: [1, 2]}
  frames:
    perimeter:
      bays: [6 m]
      columns: W14x132
      beams: {1: W21x57, 2: H-400x200x8x13}
      beam_load: 10 kN/m
      connections: rbs
      hinges: {type: bilinear, hardening: 2%}
      panel_zones: {type: krawinkler, doubler: 6 mm}
design: {code: asce7-16, SDS: 1.0, SD1: 0.6, R: 8}
studies:
  joints: connections
  static: {type: r-factor, pattern: triangular, stop: {storey_drift: 2%}}
  shaking:
    type: time-history
    motions: pulse.txt
    scale: {pga: [0.4 g]}
