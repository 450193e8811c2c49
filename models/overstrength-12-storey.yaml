rfkit: 1
name: Required overstrength of a twelve-storey frame (Han, Oh and Lee 1997)
notes:
  - The paper prints sections and storey heights. Three bays of 8 m, and which section stands
    where, are inferred from its member numbers.
  - It prints no weights. 545 kN a floor is assumed, which gives about its period of 1.612 s. At
    that weight the frame is far stronger than the paper's 0.027 W; no weight gives both figures.
  - SS400 steel at its nominal strength, 10 kN/m on the beams, the code's load pattern and P-Δ
    are assumed.
  - Its four records are not at hand. The far-field set of FEMA P695 stands in for them.
building:
  storeys:
    1: {height: 4.6 m, weight: 545 kN}
    2-12: {height: 4 m, weight: 545 kN}
  steel: {grade: SS400, Ry: 1.0}
  frames:
    office:
      bays: [8 m, 8 m, 8 m]
      columns:
        1-2: {exterior: H-792x300x14x22, interior: H-800x300x14x26}
        3-6: H-708x302x15x28
        7: H-594x302x14x23
        8: H-588x300x12x20
        9: H-582x300x12x17
        10: H-482x300x11x15
        11-12: H-440x300x11x18
      beams:
        1: H-692x300x13x20
        2-4: H-594x302x14x23
        5-7: H-588x300x12x20
        8: H-582x300x12x17
        9-10: H-400x408x21x21
        11-12: H-300x300x10x15
      beam_load: 10 kN/m
      hinges: {type: bilinear, hardening: 5%}
design: {code: korea1988, zone_factor: 0.12, site: S3, R: 6, period: 1.612 s, drift_limit: 1.5%, ductility: moderate}
studies:
  required:
    type: required-overstrength
    motions: p695-far-field
    scale: {pga: 0.12 g}
    ductilities: [2, 4, 6, 8, 10]
