extends: 2-storey.yaml
name: 4 storeys
building:
  storeys:
    1-4: {height: 4 m, weight: 240 kN}
  frames:
    module:
      columns: {1-2: H-208x202x10x16, 3-4: H-175x175x7.5x11}
      beams: {1-2: H-244x252x11x11, 3-4: H-200x200x8x12}
      walls:
        1: {panel: sandwich, count: 6}
        2: {panel: sandwich, count: 2}
        3: {panel: sandwich, count: 4}
        4: {panel: sandwich, count: 2}
design: {base_shear: 78.22 kN}
