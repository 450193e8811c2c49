extends: 2-storey.yaml
name: 3 storeys
building:
  storeys:
    1-3: {height: 4 m, weight: 240 kN}
  frames:
    module:
      columns: {1: H-208x202x10x16, 2-3: H-175x175x7.5x11}
      beams: {1: H-244x252x11x11, 2-3: H-200x200x8x12}
      walls:
        1: {panel: sandwich, count: 2}
        2: {panel: sandwich, count: 3}
        3: {panel: sandwich, count: 1}
design: {base_shear: 69.33 kN}
