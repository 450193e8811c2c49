rfkit: 1
name: Ten-storey RBS frame (Lee, Song and Kim 2007)
notes:
  - The paper gives its geometry only in figures. Three bays of 9 m and storeys of 3.6 m reproduce
    its masses, gust factors and base shear. The frame carries half of a 45 m by 27 m plan.
  - Gravity is dead load plus a quarter of the live load. The frame takes a strip 4.5 m wide and
    the outside wall.
  - Expected strengths, doubler plates and damping are not published. The customary Ry, no
    doublers and 2% damping are assumed.
  - The paper does not say whether members deform in shear. Its mode shapes are matched best if they do.
  - The published base shear is used. It ignores the IBC 2000 minimum of 1,532 kN.

building:
  storeys:
    1-9: {height: 3.6 m, weight: 3504.1 kN, gravity: 3883.8 kN}
    10: {height: 3.6 m, weight: 3270.8 kN, gravity: 3650.5 kN}
  steel: A572-50
  shear_deformation: true
  frames:
    perimeter:
      bays: [9 m, 9 m, 9 m]
      columns: {1-3: W14x605, 4-6: W14x500, 7-8: W14x283, 9-10: W14x193}
      beams: {1-4: W21x166, 5-8: W24x131, 9-10: W18x119}
      beam_steel: A36
      beam_load: {1-9: 31.8 kN/m, 10: 28.6 kN/m}
      connections:
        1-8: {type: rbs, method: lee2007, flange_width: 200 mm}
        9-10: {type: rbs, method: lee2007, flange_width: 180 mm}
      hinges: {type: bilinear, hardening: 2%}
      panel_zones: krawinkler

design: {code: ibc2000, SDS: 1.0, SD1: 0.4, R: 8, Cd: 5.5, base_shear: 1392 kN}

studies:
  static:
    type: r-factor
    pattern: multi-mode
    stop: {storey_drift: 4%}
    fit: initial-stiffness
    ductility_factor: fajfar
  verify:
    type: time-history
    motions:                      # one component from each of ten earthquakes
      files: p695-far-field
      records: [1, 5, 7, 11, 13, 17, 21, 25, 29, 41]
    scale: {elastic_base_shear: static}
