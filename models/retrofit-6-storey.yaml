rfkit: 1
name: A box-column frame as built, and with two retrofits (Kim and Oh 2008)
notes:
  - The beam, column and retrofits are those of the paper's specimens. The building around them
    is made up for this example.
building:
  storeys:
    1-6: {height: 3.8 m, weight: 2200 kN}
  steel: {grade: SM490, Ry: 1.0}
  frames:
    perimeter:
      bays: [7 m, 7 m, 7 m]
      columns: B-450x450x22
      beams: H-612x202x13x23
      beam_load: 20 kN/m
      panel_zones: rigid
design: {code: kds41, zone_factor: 0.22, site: S4, R: 3.5, Cd: 3, ductility: moderate}

studies:
  joints: {type: connections}
  static:
    type: r-factor
    stop: connection_capacity

sweep:                            # the stiffeners' width e is left for rfkit to find
  building.frames.perimeter.connections:
    as built: rigid
    SR: {type: sr, a: 150 mm, b: 400 mm, c: 40 mm, diaphragm: 32 mm}
    LH: {type: lh, a: 101 mm, b: 460 mm, c: 25 mm, diaphragm: 32 mm}
