rfkit: 1
name: RBS cut depth against R
extends: rbs-10-storey.yaml
building:
  frames:
    perimeter:
      connections: {type: rbs, c: 0.2 bf}
studies:
  verify: null                    # null drops what the extended file has
sweep:
  building.frames.perimeter.connections.c: [0.10 bf, 0.15 bf, 0.20 bf, 0.25 bf]
