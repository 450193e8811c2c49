rfkit: 1
name: Five-storey braced frame on six grounds (Kim, Choi, Park and Lee 2015)
notes:
  - The paper prints sections, footings and soils. All that follows is assumed, so only trends
    can be compared with it.
  - The three-bay frame is analysed, with an inverted V in its middle bay. It steadies half of a
    48 m by 24 m plan at 4.5 kPa, and carries a strip 4 m wide.
  - SS400 steel, 5% damping, behaviour type B, a zone factor of 0.22 and R = 5. The clip angles
    have half of the beam's strength.
  - Three far-field records of FEMA P695 from the paper's three regions stand in for its own.
building:
  storeys:
    1-5: {height: 3.6 m, weight: 2592 kN}
  steel: SS400
  damping: 5%
  frames:
    perimeter:
      bays: [8 m, 8 m, 8 m]
      columns:
        1-2: {exterior: H-388x402x15x15, interior: H-350x350x12x19}
        3-4: H-350x350x12x19
        5: {exterior: H-344x348x10x16, interior: H-304x301x11x17}
      beams: {1-4: H-404x201x9x15, 5: H-396x199x7x11}
      beam_load: 18 kN/m
      braces: {type: inverted-v, section: H-200x200x8x12, bays: [2]}
      hinges: fema356
design: {code: kbc2009, zone_factor: 0.22, site: SC, R: 5, Cd: 4.5, ductility: moderate}

studies:
  point:
    type: performance-point
    site_class: C
  shaking:
    type: time-history
    motions: {files: p695-far-field, records: [11, 1, 41]}
    scale: {pga: [0.2 g, 0.3 g, 0.4 g]}
    drift_capacity: 1.5%          # life safety of a braced frame

sweep:                            # a label before each value names it in the report
  building.frames.perimeter.base:
    fixed: fixed
    A: {soil: A, footing: &footing {length: 2.5 m, width: 2.5 m, thickness: 0.5 m, depth: 2 m}}
    B: {soil: B, footing: *footing}
    C: {soil: C, footing: *footing}
    D: {soil: D, footing: *footing}
    E: {soil: E, footing: *footing}
  building.frames.perimeter.connections:
    rigid: rigid
    semi-rigid: {type: semi-rigid, stiffness: 2 EI/L, strength: 0.5 Mp}
