rfkit: 1
name: Four-storey RBS frame, collapse margin by FEMA P695
notes:
  - The yield stress of 379 MPa is the expected one, 345 MPa times 1.1.
  - The quality of the design rules, test data and model is rated B (good).

building:
  storeys:
    1: {height: 4.3 m, weight: 3197 kN, gravity: 3570 kN}
    2-3: {height: 4 m, weight: 3197 kN, gravity: 3570 kN}
    4: {height: 4 m, weight: 2981 kN, gravity: 3134 kN}
  steel: {Fy: 344.55 MPa, Fu: 450 MPa, Ry: 1.1, E: 200 GPa}
  damping: {ratio: 2%, modes: [1, 3]}
  frames:
    perimeter:
      bays: [6.1 m, 6.1 m, 6.1 m]
      columns: {1-3: W24x103, 4: W24x62}
      beams: {1-2: W21x73, 3-4: W21x57}
      column_load:
        1-3: {exterior: 200 kN, interior: 135 kN}
        4: {exterior: 160 kN, interior: 107 kN}
      connections: {type: rbs, a: 0.625 bf, b: 0.75 d, c: 0.25 bf}
      hinges: imk
      panel_zones: {type: krawinkler, doubler: {interior: 8 mm}}

design: {code: asce7-16, SDS: 1.0, SD1: 0.6, R: 8, Cd: 5.5}

studies:
  p695:
    type: p695
    sdc: Dmax
