extends: 2-storey.yaml
name: 5 storeys
building:
  storeys:
    1-5: {height: 4 m, weight: 240 kN}
  frames:
    module:
      columns: {1: H-244x252x11x11, 2-3: H-208x202x10x16, 4-5: H-175x175x7.5x11}
      beams: {1: H-248x249x8x13, 2-3: H-244x252x11x11, 4-5: H-200x200x8x12}
      walls:
        1: {panel: sandwich, count: 8}
        2: {panel: sandwich, count: 4}
        3: {panel: sandwich, count: 2}
        4: {panel: sandwich, count: 6}
        5: {panel: sandwich, count: 2}
design: {base_shear: 85.92 kN}
