rfkit: 1
name: 2 storeys
notes:
  - The panel's backbone is published only as a figure. Its stiffness and its first two points are
    inferred from the published periods and strengths; the last two, gK4 and gE are assumed.
  - Rigid joints, fixed bases, SS400 steel at its nominal strength and the dead load as seismic
    weight are assumed. The design base shears are the published ones.
building:
  storeys:
    1-2: {height: 4 m, weight: 240 kN}
  steel: {grade: SS400, Ry: 1.0}
  panels:
    sandwich:
      backbone: [[24 mm, 19 kN], [80 mm, 25 kN], [160 mm, 26 kN], [240 mm, 10 kN]]
      pinching: {reload_displacement: 0.3, reload_force: 0.5, unload_force: 0.4}
      degradation:
        unloading_stiffness: {deformation: 0.1, energy: 0.5, deformation_exponent: 0.1, limit: 0.9}
  frames:
    module:
      bays: [6 m]
      columns: H-175x175x7.5x11
      beams: H-200x200x8x12
      column_load: 120 kN
      hinges: {type: bilinear, hardening: 10%}
      walls:
        1: {panel: sandwich, count: 3}
        2: {panel: sandwich, count: 2}
design: {code: kbc2009, zone_factor: 0.22, site: SB, R: 4.5, ductility: moderate, base_shear: 62.33 kN}
