rfkit: 1
name: Modular steel frames with lightweight panels, two to five storeys
archetypes: [modular/2-storey.yaml, modular/3-storey.yaml, modular/4-storey.yaml, modular/5-storey.yaml]
studies:
  static:
    type: r-factor
    pattern: triangular
    stop: {roof_drift: 2%}
    fit: equal-area
    overstrength: parts
    ductility_factor: newmark-hall
  dynamic:
    type: mmdof
    motions: p695-far-field       # the published study used ten SAC records: see motions/sac-la.yaml
    hardening: 11.9%
